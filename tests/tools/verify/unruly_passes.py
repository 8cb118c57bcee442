"""Passes that misbehave on any program that adds."""

import ctypes
import faulthandler
import os
import sys
import time
from contextlib import suppress

from lamella.dialects.fir import Apply, Builtin, fir
from lamella.passes import Pass


def doing(misdeed):
    unruly = Pass(source=fir, target=fir)

    @unruly.after(Builtin)
    def on_addition(builtin, rewrite):
        if builtin.name == "addInteger":
            misdeed()

    return unruly


def never_stop():
    while True:
        with suppress(BaseException):
            time.sleep(1)


exits = doing(lambda: sys.exit(0))
vanishes = doing(lambda: ctypes.CDLL(None)._exit(0))
prints = doing(lambda: (print("debug"), os.write(1, b"debug\n")))
crashes = doing(lambda: (faulthandler.disable(), ctypes.string_at(0)))
sleeps = doing(lambda: time.sleep(1e6))
stubborn = doing(never_stop)
eats = doing(lambda: bytearray(2**31))
endless = Pass(source=fir, target=fir)


@endless.rule(Apply)
def again(call, rewrite):
    return rewrite(call)  # meant: rewrite.children(call)
