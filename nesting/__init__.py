"""The web app and the command line. Commands and routes are public; these modules are not."""
