"""Names and scopes, derived once for every dialect."""
