"""What can be known of a program from the roles of its forms."""
