"""JSON, CSV, Excel and ST-Bridge, in and out."""
