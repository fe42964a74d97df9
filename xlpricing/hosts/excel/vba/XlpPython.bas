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

Private Sub LoadDll()
    Dim dllName As String, folder As Variant, fullName As String
    #If Win64 Then
        dllName = "xlwings64-" & XLWINGS_VERSION & ".dll"
    #Else
        dllName = "xlwings32-" & XLWINGS_VERSION & ".dll"
    #End If
    For Each folder In Array(GetSetting("xlpricing", "Install", "DllFolder", ""), FolderOf(Interpreter()), FolderOf(FolderOf(Interpreter())))
        fullName = folder & "\" & dllName
        If Len(folder) > 0 Then
            If LoadLibraryW(StrPtr(fullName)) <> 0 Then Exit Sub
        End If
    Next folder
    Err.Raise 1000, "xlpricing", dllName & " is not beside " & Interpreter()
End Sub

' A failed start is remembered, or each of a thousand cells would try again.
Public Function XLPy() As Object
    Dim started As Variant
    If connection Is Nothing And Len(startFailure) = 0 Then
        On Error Resume Next
        LoadDll
        If Err.Number = 0 Then
            If XLPyDLLActivateAuto(started, XlpCommand(), 1) = 0 Then Set connection = started Else startFailure = started
        End If
        If Err.Number <> 0 Then startFailure = Err.Description
        On Error GoTo 0
    End If
    If connection Is Nothing Then Err.Raise 1000, "xlpricing", startFailure
    Set XLPy = connection
End Function

' The next call connects again, and xlwings starts Python again if it has died.
Public Sub XlpDisconnect()
    Set connection = Nothing
End Sub

Public Sub XlpStopPython()
    Dim unused As Variant
    XlpDisconnect
    startFailure = ""
    On Error Resume Next
    LoadDll
    XLPyDLLActivateAuto unused, XlpCommand(), -1
End Sub
