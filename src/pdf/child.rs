//! Opens each PDF in a second run of this program, which ends itself if it takes too much memory or time.

use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::file::{self, Fault};
use super::{Crop, Mark, Page, Pages, Place, device, render};
use crate::budget::{Limit, Limits};
use crate::diagnostic::{Code, Diagnostic};
use crate::turns::{Load, Turn};

/// The only argument of a child.
const ARGUMENT: &str = "--serve-pdf-reader";

const MOST_MEMORY: usize = 512 << 20;

/// The pages of a PDF with more marks than this are not kept beside any number of others.
const MANY_MARKS: usize = 50_000;

const OUT_OF_MEMORY: i32 = 71;
const OUT_OF_TIME: i32 = 72;

/// Whether this program answers to [`ARGUMENT`].
static SERVES: AtomicBool = AtomicBool::new(false);

#[derive(Deserialize, Serialize)]
struct Request<'a> {
    pdf: &'a [u8],
    /// With none, the marks of all pages are wanted.
    places: Option<Vec<Place>>,
    limits: file::Caps,
    seconds: u64,
}

/// Lets this program read PDFs. Without it, each PDF is left to a person.
///
/// regrade opens a PDF in a second run of the same program, so that no file can take all its memory or time. Call
/// this first in `main`. If it gives an exit code, this run was such a one and is over.
///
/// ```
/// fn main() -> std::process::ExitCode {
///     if let Some(code) = regrade::serve_pdf_reader() {
///         return code;
///     }
///     // Grade here.
///     std::process::ExitCode::SUCCESS
/// }
/// ```
#[must_use]
pub fn serve_pdf_reader() -> Option<ExitCode> {
    SERVES.store(true, Ordering::Relaxed);
    std::env::args_os().skip(1).eq([ARGUMENT]).then(|| serve().map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS))
}

fn serve() -> io::Result<()> {
    let mut input = Vec::new();
    io::stdin().lock().read_to_end(&mut input)?;
    let request: Request = postcard::from_bytes(&input).map_err(io::Error::other)?;
    let time = Duration::from_secs(request.seconds);
    std::thread::Builder::new().spawn(move || watch(time))?;
    let mut output = io::stdout().lock();
    output.write_all(&request.reply().map_err(io::Error::other)?)?;
    output.flush()
}

fn watch(time: Duration) {
    let start = Instant::now();
    while start.elapsed() < time {
        std::thread::sleep(Duration::from_millis(10));
        if memory_stats::memory_stats().is_some_and(|used| used.physical_mem > MOST_MEMORY) {
            std::process::exit(OUT_OF_MEMORY);
        }
    }
    std::process::exit(OUT_OF_TIME);
}

pub fn pages(pdf: &[u8], limits: &Limits) -> Result<Pages, Diagnostic> {
    let turn = Turn::wait(Load::Large);
    let all: Vec<Page> = ask(pdf, None, limits)?;
    let size = |mark: &Mark| if let Mark::Path(path) = mark { device::marks_in(path.points()) } else { 1 };
    let is_large = all.iter().flat_map(|page| &page.marks).map(size).sum::<usize>() > MANY_MARKS;
    Ok(Pages { all, turn: turn.filter(|_| is_large) })
}

pub fn crops(pdf: &[u8], places: &[Place], limits: &Limits) -> Result<Vec<Crop>, Diagnostic> {
    let _turn = Turn::wait(Load::Large);
    ask(pdf, Some(places.to_vec()), limits)
}

fn ask<T: DeserializeOwned>(pdf: &[u8], places: Option<Vec<Place>>, limits: &Limits) -> Result<T, Diagnostic> {
    let request = Request { pdf, places, limits: file::Caps::of(limits), seconds: limits.pdf_seconds };
    let reply = if cfg!(any(test, fuzzing)) { request.reply().unwrap_or_default() } else { request.send(limits)? };
    postcard::from_bytes(&reply).unwrap_or(Err(Fault::Damaged)).map_err(|fault: Fault| fault.explained(limits))
}

impl Request<'_> {
    fn reply(&self) -> postcard::Result<Vec<u8>> {
        match &self.places {
            None => postcard::to_stdvec(&file::pages(self.pdf, self.limits)),
            Some(places) => postcard::to_stdvec(&render::crops(self.pdf, places)),
        }
    }

    /// A child that crashes gives an empty reply.
    fn send(&self, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        if !SERVES.load(Ordering::Relaxed) {
            return Err(super::not_read_here());
        }
        let run = || {
            let input = postcard::to_stdvec(self).map_err(io::Error::other)?;
            let mut command = Command::new(std::env::current_exe()?);
            let mut child =
                command.arg(ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
            // If the child has stopped reading, its exit code says why.
            drop(child.stdin.take().map(|mut pipe| pipe.write_all(&input)));
            child.wait_with_output()
        };
        let output = run().map_err(|cause| {
            Diagnostic::unsupported(format!("the PDF reader could not be started: {cause}")).help("grade again")
        })?;
        match output.status.code() {
            Some(0) => Ok(output.stdout),
            Some(OUT_OF_TIME) => Err(Limit::PdfSeconds.reached(limits.pdf_seconds).into()),
            Some(OUT_OF_MEMORY) => Err(Diagnostic::new(
                Code::Limit,
                format!("the PDF needs more than {} MiB of memory to be opened", MOST_MEMORY >> 20),
            )
            .help("print it to a new PDF, or hand in its source")),
            _ => Ok(Vec::new()),
        }
    }
}
