"""Tables as people save them: from a file or the clipboard to checked columns of numbers."""
