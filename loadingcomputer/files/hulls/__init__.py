"""Hull and tank shapes: meshes, tables of offsets and GHS geometry files."""
