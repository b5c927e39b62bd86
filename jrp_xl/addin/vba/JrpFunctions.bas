Option Explicit

Private python As New PythonCall

{{wrappers}}
