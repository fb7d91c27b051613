mod chains;
mod copies;
mod documents;
mod overrides;
mod requirements;
mod short;
mod verdicts;
mod working;
