"""The passes that read IL."""
