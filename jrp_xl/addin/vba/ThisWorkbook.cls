Option Explicit

' Registers the help text. Excel refuses that until a workbook shows, which at start-up is after add-ins open.

Private WithEvents waiting As Application

Private Sub Workbook_Open()
    Set waiting = Application
    RegisterHelp
End Sub

Private Sub waiting_WorkbookActivate(ByVal Wb As Workbook)
    RegisterHelp
End Sub

Private Sub RegisterHelp()
    On Error GoTo later
{{help_calls}}
    Set waiting = Nothing
later:
    ' Help text counts as an edit of the add-in.
    ThisWorkbook.Saved = True
End Sub

Private Sub Describe(ByVal functionName As String, ByVal summary As String, ByVal argumentHelp As Variant)
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=summary, Category:="Inventory", ArgumentDescriptions:=argumentHelp
End Sub
