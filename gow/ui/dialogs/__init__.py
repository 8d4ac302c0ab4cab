"""Windows besides the main one."""
