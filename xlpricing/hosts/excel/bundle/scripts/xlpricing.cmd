@"%~dp0python.exe" -m xlpricing %*
