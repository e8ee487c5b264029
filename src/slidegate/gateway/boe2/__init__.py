"""BOE version 2: its login, its bitfields, and its requests."""
