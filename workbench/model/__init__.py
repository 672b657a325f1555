"""The Scene, and the text that people type to describe one."""
