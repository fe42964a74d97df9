"""Calculating one cell as Excel would: through xlwings' DLL, a new Python server and COM.

``doctor`` runs this as a program, given the DLL's folder and the interpreter, so that a hang or a crash is only a
finding. It prints the answer.
"""

import ctypes
import struct
import sys
from pathlib import Path
from typing import Any

from xlpricing.hosts.excel.dlls import fixed_name

FUNCTION, ARGUMENTS, ANSWER = "CAPM_RETURN", (0.25, 0.25, 1.0), 0.5
_START, _STOP = 1, -1


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_ushort * 4), ("pointer", ctypes.c_void_p), ("room", ctypes.c_void_p))


def server_command(interpreter: str) -> str:
    """What the add-in's XlpCommand gives."""
    return f'"{interpreter}" -E -P -B -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'


def calculate(dll_folder: Path, interpreter: str) -> Any:
    if sys.platform != "win32":
        sys.exit("Only Windows has COM.")
    import pythoncom

    dll = ctypes.WinDLL(str(dll_folder / fixed_name(8 * struct.calcsize("P"))))
    command, started = server_command(interpreter).encode("mbcs"), _Variant()
    if dll.XLPyDLLActivateAuto(ctypes.byref(started), command, _START):
        sys.exit(" ".join(ctypes.wstring_at(started.pointer).split()))
    try:
        server = pythoncom.ObjectFromAddress(started.pointer, pythoncom.IID_IDispatch)
        member = server.GetIDsOfNames("CallUDF")
        return server.Invoke(member, 0, pythoncom.DISPATCH_METHOD, True, "udfs", FUNCTION, ARGUMENTS)
    except pythoncom.com_error as error:
        sys.exit((error.excepinfo and error.excepinfo[2]) or error.strerror)
    finally:
        dll.XLPyDLLActivateAuto(ctypes.byref(_Variant()), command, _STOP)


if __name__ == "__main__":
    print(calculate(Path(sys.argv[1]), sys.argv[2]))
