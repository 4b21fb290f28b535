"""The Kerfwise web app and command line. Its commands and routes are public; its modules are not."""
