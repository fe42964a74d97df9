Attribute VB_Name = "XlpWizard"
' Categories and help for the Function Wizard. Excel forgets argument help, so it is given at each start.
Option Explicit

Public Sub Auto_Open()
    Dim wasAddin As Boolean, wasSaved As Boolean
    wasAddin = ThisWorkbook.IsAddin
    wasSaved = ThisWorkbook.Saved
    On Error Resume Next
    Application.ScreenUpdating = False
    ' Excel refuses to describe the functions of a hidden workbook.
    If wasAddin Then ThisWorkbook.IsAddin = False
    XlpDescribeAll
    If wasAddin Then ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = wasSaved
    Application.ScreenUpdating = True
End Sub

Public Sub XlpDescribe(ByVal functionName As String, ByVal group As String, ByVal summary As String, ByVal helps As Variant)
    Dim macroName As String
    macroName = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName
    On Error Resume Next
    If UBound(helps) < LBound(helps) Then
        Application.MacroOptions Macro:=macroName, Description:=summary, Category:=group
    Else
        Application.MacroOptions Macro:=macroName, Description:=summary, Category:=group, ArgumentDescriptions:=helps
    End If
End Sub
