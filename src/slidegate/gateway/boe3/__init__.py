"""BOE version 3: its login, its fixed layouts, and its requests."""
