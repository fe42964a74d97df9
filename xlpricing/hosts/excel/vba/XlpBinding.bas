Attribute VB_Name = "XlpBinding"
' A bare function name that did not bind as its workbook opened stays #NAME? until the formula is entered again.
Option Explicit
Option Private Module

Private Const ADDIN_FILE As String = "xlpricing.xlam"
Private Const UNBOUND As String = "_xludf."
Private Const MOST_LISTED As Long = 6

Private entered As Long
Private refusals As Object ' By reason: Array(the first place, how many)

' Binds a workbook that asks for it, as our templates do. False if that is worth another try.
Public Function XlpBindIfOurs(ByVal book As Object) As Boolean
    Dim wasSaved As Boolean
    XlpBindIfOurs = True
    On Error GoTo finished ' Most workbooks have no such property.
    If book.CustomDocumentProperties("xlpricing").Value <> "bind" Then Exit Function
    XlpBindIfOurs = False
    wasSaved = book.Saved
    XlpRelink book
    book.Saved = wasSaved
    XlpBindIfOurs = (refusals.Count = 0)
finished:
End Function

' Enters our formulas again, on one sheet or in the whole workbook, calculates that workbook, and says how it went.
Public Function XlpRelink(ByVal book As Object, Optional ByVal onlySheet As Object = Nothing) As String
    Dim sheet As Object, other As Object, unchanged As Collection, mode As Long, hadEvents As Boolean
    entered = 0
    Set refusals = CreateObject("Scripting.Dictionary")
    Set unchanged = New Collection
    For Each other In Workbooks ' A change of calculation mode must not make them ask to be saved.
        If other.Saved And other.Name <> book.Name Then unchanged.Add other
    Next other
    mode = Application.Calculation
    hadEvents = Application.EnableEvents
    On Error Resume Next
    Application.EnableEvents = False
    Application.Calculation = xlCalculationManual
    If onlySheet Is Nothing Then
        RepointLinks book
        For Each sheet In book.Worksheets
            BindSheet sheet
        Next sheet
    Else
        BindSheet onlySheet
    End If
    Application.Calculation = mode
    If onlySheet Is Nothing Then XlpCalculateBook book Else onlySheet.Calculate
    Application.EnableEvents = hadEvents
    For Each other In unchanged
        other.Saved = True
    Next other
    XlpRelink = entered & IIf(entered = 1, " formula now uses", " formulas now use") & " this add-in." & XlpRefusals()
End Function

' Excel calculates a sheet or every workbook, but not one workbook. Each pass carries values one sheet further.
Public Sub XlpCalculateBook(ByVal book As Object)
    Dim pass As Long, sheet As Object
    If Application.Calculation <> xlCalculationManual Then Exit Sub
    For pass = 0 To book.Worksheets.Count
        For Each sheet In book.Worksheets
            sheet.Calculate
        Next sheet
    Next pass
End Sub

' A line for each kind of refusal in the last relink, or "".
Public Function XlpRefusals() As String
    Dim reason As Variant, found As Variant, listed As Long
    For Each reason In refusals.Keys
        listed = listed + 1
        If listed > MOST_LISTED Then Exit For
        found = refusals.Item(reason)
        XlpRefusals = XlpRefusals & vbLf & found(0) & IIf(found(1) > 1, " and " & (found(1) - 1) & " more", "") & ": " & reason
    Next reason
    If listed > MOST_LISTED Then XlpRefusals = XlpRefusals & vbLf & "There are more. Mend these, and relink again."
End Function

Private Sub Refuse(ByVal place As String, ByVal reason As String)
    Dim found As Variant
    found = Array(place, 0)
    If refusals.Exists(reason) Then found = refusals.Item(reason)
    refusals.Item(reason) = Array(found(0), found(1) + 1)
End Sub

Private Sub RepointLinks(ByVal book As Object)
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    On Error Resume Next
    For Each link In links
        Err.Clear
        If IsOtherAddin(link) Then book.ChangeLink link, ThisWorkbook.FullName, xlExcelLinks
        If Err.Number <> 0 Then Refuse link, "Excel would not change this link. " & Err.Description
    Next link
End Sub

Private Function IsOtherAddin(ByVal link As String) As Boolean
    Dim fileName As String
    fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    IsOtherAddin = (LCase$(fileName) = ADDIN_FILE) And (LCase$(link) <> LCase$(ThisWorkbook.FullName))
End Function

Private Sub BindSheet(ByVal sheet As Object)
    Dim formulas As Object, cell As Object, functionNames As Variant
    On Error Resume Next ' SpecialCells fails on a protected sheet, and on one with no formula.
    If sheet.ProtectContents Then Set formulas = sheet.UsedRange Else Set formulas = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    If formulas Is Nothing Then Exit Sub
    functionNames = XlpFunctionNames()
    For Each cell In formulas.Cells
        BindCell cell, functionNames
    Next cell
End Sub

Private Sub BindCell(ByVal cell As Object, ByRef functionNames As Variant)
    Dim called As String, reason As String
    On Error GoTo refused
    If Not cell.HasFormula Then Exit Sub
    called = OurCall(cell.Formula, functionNames)
    If Len(called) = 0 Then Exit Sub
    If cell.HasArray Then
        If cell.Address <> cell.CurrentArray.Cells(1, 1).Address Then Exit Sub
        EnterArray cell.CurrentArray, called
    Else
        If cell.Address <> XlpSpillOrigin(cell).Address Then Exit Sub
        EnterFormula cell
    End If
    entered = entered + 1
    Exit Sub
refused:
    reason = "not entered again. " & Err.Description
    If cell.Worksheet.ProtectContents Then reason = "the sheet " & cell.Worksheet.Name & " is protected. Unprotect it, and relink."
    Refuse cell.Worksheet.Name & "!" & cell.Address(False, False), reason
End Sub

' The first of our functions that a formula calls, as it is spelt there and with its bracket, or "".
Private Function OurCall(ByVal formulaText As String, ByRef functionNames As Variant) As String
    Dim functionName As Variant, start As Long
    For Each functionName In functionNames
        start = InStr(1, formulaText, functionName & "(", vbTextCompare)
        If start > 0 Then
            OurCall = Mid$(formulaText, start, Len(functionName) + 1)
            Exit Function
        End If
    Next functionName
End Function

Private Sub EnterFormula(ByVal cell As Object)
    Dim formulaText As String
    On Error Resume Next ' Excel 2019 and earlier have no Formula2.
    formulaText = cell.Formula2
    On Error GoTo 0
    If Len(formulaText) > 0 Then
        cell.Formula2 = Replace(formulaText, UNBOUND, "")
    Else
        cell.Formula = Replace(cell.Formula, UNBOUND, "")
    End If
End Sub

' FormulaArray takes 255 characters, counted in R1C1 style. Replace has no such limit, and also enters the formula.
Private Sub EnterArray(ByVal area As Object, ByVal called As String)
    Dim first As Object, formulaText As String
    Set first = area.Cells(1, 1)
    formulaText = Replace(first.Formula, UNBOUND, "")
    If area.Worksheet.ProtectContents Then Err.Raise 1004
    If Len(formulaText) <= 255 And Len(first.FormulaR1C1) <= 255 Then
        area.FormulaArray = formulaText
        Exit Sub
    End If
    area.Find What:=called, LookIn:=xlFormulas ' This turns the Find dialog's "Within: Workbook" back to the sheet.
    If formulaText = first.Formula Then
        area.Replace What:=called, Replacement:=called, LookAt:=xlPart, MatchCase:=True
    Else
        area.Replace What:=UNBOUND, Replacement:="", LookAt:=xlPart, MatchCase:=True
    End If
    area.Calculate
    If CStr(first.Value2) = CStr(CVErr(xlErrName)) Then
        Err.Raise 1000, "xlpricing", "It is an array formula of over 255 characters. Select it, press F2, then Ctrl+Shift+Enter."
    End If
End Sub
