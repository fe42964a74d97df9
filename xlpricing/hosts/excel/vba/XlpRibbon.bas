Attribute VB_Name = "XlpRibbon"
' The buttons of the xlpricing tab. Workbooks pass to and from Python in temporary folders, which go once they are read.
Option Explicit

Private Const PYTHON_SIDE As String = "xlpricing.hosts.excel.ribbon"
Private Const FOR_THE_USER As String = "Error: "
Private policiesFile As String, policiesBook As String ' The file that was chosen, and the workbook that it is for

Public Sub XlpOnNew(ByVal control As Object)
    On Error GoTo failed
    Bind OpenAsNew(Ask("template_file", Array(control.Tag)))
    Exit Sub
failed:
    Warn "The workbook could not be made." & vbLf & Err.Description
End Sub

Public Sub XlpOnExample(ByVal control As Object)
    Dim target As Object, example As Object, problem As String
    Set target = ActiveWorkbook
    On Error GoTo failed
    Set example = OpenAsNew(Ask("example_file", Array(control.Tag)))
    If target Is Nothing Then
        Bind example
        Exit Sub
    End If
    If target.ProtectStructure Then Err.Raise 1000, "xlpricing", "This workbook's structure is protected, so it takes no new sheet."
    example.Worksheets(1).Copy After:=target.Sheets(target.Sheets.Count)
    CloseUnsaved example
    target.Activate
    Bind target, target.ActiveSheet ' The copy is active, and hidden sheets can keep it from being the last.
    Exit Sub
failed:
    problem = Err.Description
    CloseUnsaved example
    Warn "The example could not be inserted." & vbLf & problem
End Sub

Public Sub XlpOnCheck(ByVal control As Object)
    OpenMadeFromAssumptions "marked_file", "The marked copy", "but the assumptions cannot be priced:", False, ChosenPolicies()
End Sub

Public Sub XlpOnFiling(ByVal control As Object)
    OpenMadeFromAssumptions "filing_file", "The filing", "with these warnings:", True, (control.Tag = "filed"), ChosenPolicies()
End Sub

Public Sub XlpOnPolicies(ByVal control As Object)
    Dim chosen As Variant
    If Not HasAssumptions() Then Exit Sub
    chosen = Application.GetOpenFilename("Policies (*.csv;*.txt;*.tsv;*.xlsx;*.xlsm),*.csv;*.txt;*.tsv;*.xlsx;*.xlsm", 1, "Choose the policies")
    If VarType(chosen) <> vbBoolean Then
        policiesFile = chosen
        policiesBook = ActiveWorkbook.FullName
        MsgBox "Until Excel closes, Check and Write filing rerate " & chosen & " for " & ActiveWorkbook.Name & ".", vbInformation, "xlpricing"
    ElseIf Len(ChosenPolicies()) > 0 Then
        If Agreed("Stop using " & policiesFile & "?") Then policiesFile = ""
    End If
End Sub

Private Function ChosenPolicies() As String
    If ActiveWorkbook Is Nothing Then Exit Function
    If ActiveWorkbook.FullName = policiesBook Then ChosenPolicies = policiesFile
End Function

Public Sub XlpOnCompare(ByVal control As Object)
    Dim older As Variant
    If Not HasAssumptions() Then Exit Sub
    older = Application.GetOpenFilename("Assumptions (*.xlsx;*.xlsm;*.csv),*.xlsx;*.xlsm;*.csv", 1, "Choose the older assumptions")
    If VarType(older) = vbBoolean Then Exit Sub
    OpenMadeFromAssumptions "compared_file", "The comparison", "with these warnings:", True, older
End Sub

Public Sub XlpOnRoll(ByVal control As Object)
    OpenMadeFromAssumptions "rolled_file", "Next year's file", "but this year's has these warnings:", True
End Sub

Private Function HasAssumptions() As Boolean
    HasAssumptions = Not (ActiveWorkbook Is Nothing)
    If Not HasAssumptions Then Warn "Open your assumptions first, and enable editing. New assumptions makes a workbook to fill in."
End Function

' Python answers with the path of what it made from the active workbook, and then with what the user must be told.
Private Sub OpenMadeFromAssumptions(ByVal maker As String, ByVal subject As String, ByVal caveat As String, _
        ByVal worthKeeping As Boolean, Optional ByVal choice As Variant, Optional ByVal policies As String = "")
    Dim book As Object, copyPath As String, arguments As Variant, lines As Variant, made As Object, problem As String
    If Not HasAssumptions() Then Exit Sub
    Set book = ActiveWorkbook
    On Error GoTo failed
    XlpCalculateBook book
    copyPath = Ask("scratch_file", Array(CopyName(book)))
    SaveCopy book, copyPath
    If IsMissing(choice) Then arguments = Array(copyPath, book.Name) Else arguments = Array(copyPath, book.Name, choice)
    If Len(policies) > 0 Then arguments = Array(copyPath, book.Name, choice, policies)
    lines = Split(Ask(maker, arguments) & vbLf, vbLf, 2)
    Set made = OpenAsNew(lines(0))
    Discard copyPath
    If worthKeeping Then made.Saved = False ' It is nowhere on disk, so Excel must ask before closing it.
    If Len(Replace(lines(1), vbLf, "")) > 0 Then Warn subject & " is open, " & caveat & vbLf & lines(1)
    Exit Sub
failed:
    problem = Err.Description
    Discard copyPath
    Warn subject & " could not be written." & vbLf & problem
End Sub

' Python writes the copy where the user says, and Excel does not open it: an older Excel would spoil its LAMBDAs.
Public Sub XlpOnPortable(ByVal control As Object)
    Dim book As Object, asValues As Boolean, target As String, copyPath As String, told As String
    Dim mayReplace As Boolean
    Set book = ActiveWorkbook
    If book Is Nothing Then
        Warn "Open the workbook that you want to send first, and enable editing."
        Exit Sub
    End If
    On Error GoTo failed
    If Not IsOpenXml(book) Then
        Err.Raise 1000, "xlpricing", book.Name & " is not an .xlsx or .xlsm workbook. Use Save As to make it one, and try again."
    End If
    If Application.Calculation = xlCalculationManual Then ' To calculate it here would change the user's workbook.
        If Not Agreed("Calculation is manual, so values may be out of date, and the copy would keep them. " & _
            "To bring them up to date, choose No and press F9." & vbLf & vbLf & "Copy them as they stand?") Then Exit Sub
    End If
    asValues = (control.Tag = "values")
    target = ChosenTarget(book, asValues, mayReplace)
    If Len(target) = 0 Then Exit Sub
    copyPath = Ask("scratch_file", Array(CopyName(book)))
    book.SaveCopyAs copyPath
    told = Ask("portable_file", Array(copyPath, book.Name, target, asValues, mayReplace))
    Discard copyPath
    MsgBox Fitted(told), IIf(InStr(told, vbLf & "Warning: ") > 0, vbExclamation, vbInformation), "xlpricing"
    Exit Sub
failed:
    told = Err.Description
    Discard copyPath
    Warn "The copy could not be written." & vbLf & told
End Sub

Public Sub XlpOnSelfTest(ByVal control As Object)
    Dim book As Object
    On Error GoTo failed
    XlpForgetAnswers
    Set book = OpenAsNew(Ask("template_file", Array("selftest")))
    Bind book
    Application.Goto book.Names("report").RefersToRange
    MsgBox "Self-test: " & book.Names("result").RefersToRange.Text & vbLf & vbLf & _
        "The versions and any failures are selected. To report them, press OK, then Ctrl+C, and paste.", vbInformation, "xlpricing"
    Exit Sub
failed:
    Warn "The self-test could not be run." & vbLf & Err.Description
End Sub

Public Sub XlpOnRelink(ByVal control As Object)
    If ActiveWorkbook Is Nothing Then Exit Sub
    MsgBox XlpRelink(ActiveWorkbook), vbInformation, "xlpricing"
End Sub

Public Sub XlpOnRecalculate(ByVal control As Object)
    XlpForgetAnswers
    XlpForgetReasons
    If Not ActiveWorkbook Is Nothing Then Application.CalculateFull
End Sub

Public Sub XlpOnRestart(ByVal control As Object)
    XlpStopPython
    XlpOnRecalculate control
End Sub

Private Sub Warn(ByVal message As String)
    MsgBox Fitted(message), vbExclamation, "xlpricing"
End Sub

Private Function Fitted(ByVal message As String) As String
    Fitted = message
    If Len(message) > 1000 Then Fitted = Left$(message, 950) & "..." & vbLf & "There is more than this box can show."
End Function

Private Function Agreed(ByVal question As String) As Boolean
    Agreed = (MsgBox(question, vbYesNo + vbQuestion + vbDefaultButton2, "xlpricing") = vbYes)
End Function

' Where the portable copy goes, or "" if the user backs out. Excel's box does not ask before a file is replaced.
Private Function ChosenTarget(ByVal book As Object, ByVal asValues As Boolean, ByRef mayReplace As Boolean) As String
    Dim chosen As Variant, question As String
    chosen = Application.GetSaveAsFilename(Ask("portable_name", Array(book.FullName, asValues)), _
        "Excel Workbook (*.xlsx), *.xlsx", 1, "Save the copy to send")
    If VarType(chosen) = vbBoolean Then Exit Function
    question = Ask("portable_question", Array(chosen, book.Name))
    If Len(question) > 0 Then
        If Not Agreed(question) Then Exit Function
        mayReplace = True
    End If
    ChosenTarget = chosen
End Function

Private Function Ask(ByVal functionName As String, ByVal arguments As Variant) As String
    On Error GoTo failed
    Ask = XlpAsk(PYTHON_SIDE, functionName, arguments)
    On Error GoTo 0
    If Left$(Ask, Len(FOR_THE_USER)) = FOR_THE_USER Then Err.Raise 1000, "xlpricing", Mid$(Ask, Len(FOR_THE_USER) + 1)
    Exit Function
failed:
    Err.Raise 1000, "xlpricing", "Run xlpricing doctor, then Restart Python. " & Err.Description
End Function

Private Sub Discard(ByVal path As String)
    On Error Resume Next
    If Len(path) > 0 Then XlpAsk PYTHON_SIDE, "discard", Array(path)
End Sub

Private Sub Bind(ByVal book As Object, Optional ByVal onlySheet As Object = Nothing)
    Dim outcome As String
    outcome = XlpRelink(book, onlySheet)
    If Len(XlpRefusals()) > 0 Then Warn outcome
End Sub

' Events are off, or a template would be bound twice.
Private Function OpenAsNew(ByVal path As String) As Object
    Dim hadEvents As Boolean, problem As String
    hadEvents = Application.EnableEvents
    Application.EnableEvents = False
    On Error Resume Next
    Set OpenAsNew = Workbooks.Add(path)
    problem = Err.Description
    On Error GoTo 0
    Application.EnableEvents = hadEvents
    Discard path
    If Len(problem) > 0 Then Err.Raise 1000, "xlpricing", problem
End Function

Private Sub CloseUnsaved(ByRef book As Object)
    On Error Resume Next
    If Not book Is Nothing Then book.Close False
    Set book = Nothing
End Sub

Private Function IsOpenXml(ByVal book As Object) As Boolean
    IsOpenXml = (book.FileFormat = xlOpenXMLWorkbook Or book.FileFormat = xlOpenXMLWorkbookMacroEnabled)
End Function

' The copy's ending must be that of its format, which a never-saved workbook's name does not give.
Private Function CopyName(ByVal book As Object) As String
    CopyName = book.Name & IIf(book.FileFormat = xlOpenXMLWorkbookMacroEnabled, ".xlsm", ".xlsx")
End Function

' SaveCopyAs keeps the workbook's format, so the sheets of a .csv, .xls or .xlsb go through a new workbook.
Private Sub SaveCopy(ByVal book As Object, ByVal path As String)
    Dim copied As Object, hadAlerts As Boolean, problem As String
    If IsOpenXml(book) Then
        book.SaveCopyAs path
        Exit Sub
    End If
    book.Worksheets.Copy
    Set copied = ActiveWorkbook
    If copied.Name = book.Name Then Err.Raise 1000, "xlpricing", "Excel did not copy the sheets. Save the workbook as .xlsx first."
    hadAlerts = Application.DisplayAlerts
    Application.DisplayAlerts = False
    On Error Resume Next
    copied.Date1904 = book.Date1904
    copied.SaveAs path, xlOpenXMLWorkbook
    problem = Err.Description
    On Error GoTo 0
    CloseUnsaved copied
    Application.DisplayAlerts = hadAlerts
    If Len(problem) > 0 Then Err.Raise 1000, "xlpricing", problem
End Sub
