Attribute VB_Name = "XlpRibbon"
' The buttons of the xlpricing tab.
Option Explicit

Private Const ADDIN_FILE As String = "xlpricing.xlam"

Public Sub XlpOnNew(ByVal control As Object)
    NewFromTemplate control.Tag
End Sub

Public Sub XlpOnSelfTest(ByVal control As Object)
    Dim book As Object
    Set book = NewFromTemplate("selftest")
    If Not book Is Nothing Then MsgBox "Self-test: " & book.Names("result").RefersToRange.Text, vbInformation, "xlpricing"
End Sub

Public Sub XlpOnRelink(ByVal control As Object)
    If ActiveWorkbook Is Nothing Then Exit Sub
    MsgBox XlpRelink(ActiveWorkbook), vbInformation, "xlpricing"
End Sub

Public Sub XlpOnRecalculate(ByVal control As Object)
    XlpForgetReasons
    If Not ActiveWorkbook Is Nothing Then Application.CalculateFull
End Sub

Public Sub XlpOnRestart(ByVal control As Object)
    XlpStopPython
    XlpOnRecalculate control
End Sub

Private Function NewFromTemplate(ByVal templateName As String) As Object
    Dim fileName As String, book As Object
    On Error GoTo failed
    fileName = XLPy().CallUDF("xlpricing.hosts.excel.ribbon", "template_file", Array(templateName))
    Set book = Workbooks.Add(fileName)
    XlpRelink book
    Application.CalculateFull
    Set NewFromTemplate = book
    Exit Function
failed:
    MsgBox "The workbook could not be made. Run xlpricing doctor." & vbLf & Err.Description, vbExclamation, "xlpricing"
End Function

' Points links to another PC's add-in at this one, and enters each of our formulas again so that bare names bind.
Public Function XlpRelink(ByVal book As Object) As String
    Dim links As Variant, link As Variant, sheet As Object, formulas As Object, cell As Object
    Dim entered As Long, refused As Long, mode As Long
    mode = Application.Calculation
    Application.Calculation = xlCalculationManual
    On Error Resume Next
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If IsOtherAddin(link) Then book.ChangeLink link, ThisWorkbook.FullName, xlExcelLinks
        Next link
    End If
    For Each sheet In book.Worksheets
        Set formulas = Nothing
        Set formulas = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
        If Not formulas Is Nothing Then
            For Each cell In formulas.Cells
                If CallsUs(cell.Formula) Then
                    If EnterAgain(cell) Then entered = entered + 1 Else refused = refused + 1
                End If
            Next cell
        End If
    Next sheet
    Application.Calculation = mode
    XlpRelink = entered & " formulas now use this add-in."
    If refused > 0 Then XlpRelink = XlpRelink & " " & refused & " could not be entered again. Is a sheet protected?"
End Function

Private Function IsOtherAddin(ByVal link As String) As Boolean
    Dim fileName As String
    fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    IsOtherAddin = (LCase$(fileName) = ADDIN_FILE) And (LCase$(link) <> LCase$(ThisWorkbook.FullName))
End Function

Private Function CallsUs(ByVal formulaText As String) As Boolean
    Dim functionName As Variant
    If Left$(formulaText, 1) <> "=" Then Exit Function
    For Each functionName In XlpFunctionNames()
        If InStr(1, formulaText, functionName & "(", vbTextCompare) > 0 Then
            CallsUs = True
            Exit Function
        End If
    Next functionName
End Function

Private Function EnterAgain(ByVal cell As Object) As Boolean
    On Error Resume Next
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = Replace(cell.FormulaArray, "_xludf.", "")
    Else
        cell.Formula2 = Replace(cell.Formula2, "_xludf.", "")
        If Err.Number = 438 Then ' Excel 2019 and earlier have no Formula2.
            Err.Clear
            cell.Formula = Replace(cell.Formula, "_xludf.", "")
        End If
    End If
    EnterAgain = (Err.Number = 0)
End Function
