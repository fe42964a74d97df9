Attribute VB_Name = "XlpPython"
' One Python process for every workbook. No workbook's own settings are read.
Option Explicit
Option Private Module

Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private connection As Object
Private startFailure As String

' What "xlpricing install" recorded on this PC comes first, so that a workbook can move between PCs.
Private Function Interpreter() As String
    Interpreter = GetSetting("xlpricing", "Install", "Interpreter", XlpBuiltInterpreter())
End Function

' The same text always, because xlwings keeps one process for each command. No shell reads it.
Public Function XlpCommand() As String
    XlpCommand = """" & Interpreter() & """ -E -P -B -c ""import xlwings; xlwings.serve('$(CLSID)')"""
End Function

Private Function FolderOf(ByVal fullName As String) As String
    If InStr(fullName, "\") > 0 Then FolderOf = Left$(fullName, InStrRev(fullName, "\") - 1)
End Function

Private Function Loaded(ByVal folder As String, ByVal dllName As String) As Boolean
    Dim fullName As String
    fullName = folder & "\" & dllName
    If Len(folder) > 0 Then Loaded = (LoadLibraryW(StrPtr(fullName)) <> 0)
End Function

' "xlpricing install" keeps xlwings' DLL under a name that no upgrade changes. Without it, xlwings' own file is used.
Private Function ActivateServer(ByRef server As Variant, ByVal mode As Long) As Long
    Dim bits As String, installed As String, versioned As String, folder As Variant
    #If Win64 Then
        bits = "64"
    #Else
        bits = "32"
    #End If
    installed = GetSetting("xlpricing", "Install", "DllFolder", "")
    If Loaded(installed, "xlpricing" & bits & ".dll") Then
        ActivateServer = XLPyDLLActivateAuto(server, XlpCommand(), mode)
        Exit Function
    End If
    versioned = "xlwings" & bits & "-" & XLWINGS_VERSION & ".dll"
    For Each folder In Array(installed, FolderOf(Interpreter()), FolderOf(FolderOf(Interpreter())))
        If Loaded(folder, versioned) Then
            ActivateServer = XLPyDLLActivateVersioned(server, XlpCommand(), mode)
            Exit Function
        End If
    Next folder
    Err.Raise 1000, "xlpricing", "Run xlpricing install: " & versioned & " is not beside " & Interpreter()
End Function

' A failed start is remembered, or each of a thousand cells would try again.
Public Function XLPy() As Object
    Dim started As Variant, status As Long
    If connection Is Nothing And Len(startFailure) = 0 Then
        On Error Resume Next
        status = ActivateServer(started, 1)
        If Err.Number = 0 Then
            If status = 0 Then Set connection = started Else startFailure = started
        End If
        If Err.Number <> 0 Then startFailure = Err.Description
        On Error GoTo 0
    End If
    If connection Is Nothing Then Err.Raise 1000, "xlpricing", startFailure
    Set XLPy = connection
End Function

' A failed call is made once more on a new connection, for which xlwings starts Python again if it has died.
Public Function XlpAsk(ByVal moduleName As String, ByVal functionName As String, ByRef arguments As Variant) As Variant
    Dim attempt As Long, problem As String
    On Error Resume Next
    For attempt = 1 To 2
        Err.Clear
        XlpAsk = XLPy().CallUDF(moduleName, functionName, arguments)
        If Err.Number = 0 Then Exit Function
        problem = Err.Description
        Set connection = Nothing
    Next attempt
    On Error GoTo 0
    Err.Raise 1000, "xlpricing", problem
End Function

Public Sub XlpStopPython()
    Dim unused As Variant
    Set connection = Nothing
    startFailure = ""
    XlpForgetAnswers
    On Error Resume Next
    ActivateServer unused, -1
End Sub
