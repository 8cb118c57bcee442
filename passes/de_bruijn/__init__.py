"""The passes that read LKQ in the de Bruijn form."""
