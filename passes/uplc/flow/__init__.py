"""Which values reach which places of a script, and what follows from that."""
