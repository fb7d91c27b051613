mod chains;
mod copies;
mod overrides;
mod requirements;
mod short;
mod verdicts;
mod working;
