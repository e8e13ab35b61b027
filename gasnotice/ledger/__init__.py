"""What went out: records, kept PDFs, amendments and withdrawals. It reads files and writes none."""
