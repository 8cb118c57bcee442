"""What passes need to know about a script."""
