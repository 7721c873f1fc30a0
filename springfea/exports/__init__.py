"""Files for other programs: meshes, surfaces and solver decks."""
