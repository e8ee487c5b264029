"""One module for each kind of request. Each raises `Reject`, or gives the engines their commands."""
