"""The import page: files wait here while their reading is checked, and can be undone after."""
