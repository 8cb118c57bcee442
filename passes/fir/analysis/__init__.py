"""What passes need to know about a program of FIR."""
