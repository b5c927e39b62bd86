Option Explicit

' Starts Python. This is a class so that no worksheet formula can reach it, and it reads no settings.
' The two XLPyDLLActivateAuto declarations and XLPy come from xlwings, under this licence:
'
{{xlwings_licence}}

#If Win64 Then
{{xlwings_64}}
Private Const DLL_NAME As String = {{dll_64}}
#Else
{{xlwings_32}}
Private Const DLL_NAME As String = {{dll_32}}
#End If

' The W forms take any letter in a path. VBA's own ChDir and the xlwings DLL take only the system's code page.
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal path As LongPtr) As LongPtr
Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal size As Long, ByVal buffer As LongPtr) As Long
Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal path As LongPtr) As Long

Private Const RETRY_SECONDS As Long = 30

Private running As Object
Private failure As String
Private failedAt As Date

Public Function Connection() As Object
    ' A failed start takes seconds, so a sheet full of formulas must not repeat it for each one.
    If running Is Nothing Then
        If Abs(Now - failedAt) * 86400 > RETRY_SECONDS Then Start
    End If
    If running Is Nothing Then Err.Raise 1000, Description:=failure
    Set Connection = running
End Function

Public Sub Disconnect()
    Set running = Nothing
End Sub

' Python starts in its own folder, so its path never passes through a command line,
' and the folder of an open workbook is never searched.
Private Sub Start()
    Dim previous As String, folder As String, length As Long
    previous = String$(32767, vbNullChar)
    length = GetCurrentDirectoryW(Len(previous), StrPtr(previous))
    previous = Left$(previous, length)
    folder = {{python_folder}}

    On Error GoTo failed
    If SetCurrentDirectoryW(StrPtr(folder)) = 0 Then Err.Raise 1000, Description:="There is no folder " & folder
    Set running = XLPy()
    SetCurrentDirectoryW StrPtr(previous)
    Exit Sub
failed:
    failure = Err.Description
    failedAt = Now
    SetCurrentDirectoryW StrPtr(previous)
End Sub

Private Function XLPyCommand() As String
    XLPyCommand = {{command}}
End Function

Private Sub XLPyLoadDLL()
    Dim folder As Variant, path As String
    For Each folder In Array({{dll_folders}})
        path = folder & DLL_NAME
        If LoadLibraryW(StrPtr(path)) <> 0 Then Exit Sub
    Next folder
    Err.Raise 1000, Description:="Could not load " & DLL_NAME
End Sub

{{xlwings_connect}}
