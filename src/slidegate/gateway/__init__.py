"""Sessions, and the translation between messages and the exchange. What one BOE version alone does is in its folder."""
