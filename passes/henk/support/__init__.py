"""What the passes into and out of Henk need."""
