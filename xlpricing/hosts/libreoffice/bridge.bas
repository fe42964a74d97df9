' Runs in LibreOffice Basic. A wrapper for each function is appended when the profile is made.
Global XlpCallScript As Object

Function XlpScript(entry)
    Dim provider
    provider = createUnoService("com.sun.star.script.provider.MasterScriptProviderFactory").createScriptProvider("")
    XlpScript = provider.getScript("vnd.sun.star.script:xlpricing_entry.py$" & entry & "?language=Python&location=user")
End Function

Function XlpCall(functionName, values)
    Dim result, i, j, cells
    If IsNull(XlpCallScript) Then XlpCallScript = XlpScript("call")
    result = XlpCallScript.invoke(Array(functionName, values), Array(), Array())
    If Not IsArray(result) Then
        XlpCall = result
        Exit Function
    End If
    ' Calc takes only a true two-dimensional array.
    Dim table(UBound(result), UBound(result(0)))
    For i = 0 To UBound(result)
        cells = result(i)
        For j = 0 To UBound(cells)
            table(i, j) = cells(j)
        Next j
    Next i
    XlpCall = table
End Function

' The rows and columns of a formula's result, as text.
Function XLPSHAPE(cells)
    If IsArray(cells) Then
        XLPSHAPE = (UBound(cells, 1) - LBound(cells, 1) + 1) & " " & (UBound(cells, 2) - LBound(cells, 2) + 1)
    Else
        XLPSHAPE = "1 1"
    End If
End Function

Sub XlpRunJob
    On Error GoTo failed
    XlpScript("run_job").invoke(Array(), Array(), Array())
    Exit Sub
failed:
    StarDesktop.terminate()
End Sub
