"""Japanese wording and formats, view data, HTML, PDF, the site and exports."""
