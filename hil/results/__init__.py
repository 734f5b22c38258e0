"""What a run leaves: its recording, verdicts, report and exports."""
