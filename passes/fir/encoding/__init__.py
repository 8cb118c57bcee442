"""The terms and types that stand for data and recursion."""
