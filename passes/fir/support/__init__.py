"""What several passes over FIR share."""
