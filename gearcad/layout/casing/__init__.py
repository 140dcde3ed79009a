"""The casing round a finished drivetrain, with its covers, feet and ports."""
