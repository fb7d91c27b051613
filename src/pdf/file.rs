//! Opens a PDF, checks that it is whole and within the limits, and goes through its pages.

use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, InterpreterWarning, TransformExt, interpret_page,
};
use hayro::hayro_syntax::object::{Array, Name, Object, Stream};
use hayro::hayro_syntax::{Filter, LoadPdfError, Pdf};
use kurbo::Size;
use serde::{Deserialize, Serialize};

use super::Page;
use super::device::Recorder;
use crate::budget::{Limit, Limits};
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Fault {
    Locked,
    Damaged,
    Pages,
    Inflated,
    Paths,
}

/// The limits that are counted here.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Caps {
    pages: u64,
    inflated: u64,
    paths: u64,
}

impl Caps {
    pub fn of(limits: &Limits) -> Self {
        Self { pages: limits.pdf_pages, inflated: limits.pdf_inflated, paths: limits.pdf_paths }
    }
}

impl Fault {
    pub fn explained(self, limits: &Limits) -> Diagnostic {
        match self {
            Self::Locked => {
                Diagnostic::unsupported("the PDF is locked with a password").help("save it again without a password")
            }
            Self::Damaged => Diagnostic::unsupported("the PDF is damaged or incomplete")
                .help("make the PDF again, and check that all of it was uploaded"),
            Self::Pages => Limit::PdfPages.reached(limits.pdf_pages).into(),
            Self::Inflated => Limit::PdfInflated.reached(limits.pdf_inflated).into(),
            Self::Paths => Limit::PdfPaths.reached(limits.pdf_paths).into(),
        }
    }
}

/// Runs some work on an open PDF. The work may stop itself by unwinding with a [`Fault`].
pub fn with_pdf<T>(bytes: &[u8], work: impl FnOnce(&Pdf) -> Result<T, Fault>) -> Result<T, Fault> {
    let open = || match Pdf::new(bytes.to_vec()) {
        Ok(pdf) => work(&pdf),
        Err(LoadPdfError::Decryption(_)) => Err(Fault::Locked),
        Err(LoadPdfError::Invalid) => Err(Fault::Damaged),
    };
    catch_unwind(AssertUnwindSafe(open)).map_err(|cause| cause.downcast().map_or(Fault::Damaged, |fault| *fault))?
}

pub fn pages(bytes: &[u8], caps: Caps) -> Result<Vec<Page>, Fault> {
    // The crate would make the best of a file that is cut short, and so lose answers unseen.
    let end = memchr::memmem::rfind(bytes, b"%%EOF").ok_or(Fault::Damaged)?;
    if memchr::memmem::find(&bytes[end..], b" obj").is_some() {
        return Err(Fault::Damaged);
    }
    with_pdf(bytes, |pdf| {
        match pdf.pages().len() as u64 {
            0 => return Err(Fault::Damaged),
            count if count > caps.pages => return Err(Fault::Pages),
            _ => check_streams(pdf, caps.inflated)?,
        }
        let has_warned = Arc::new(AtomicBool::new(false));
        let (flag, cache, mut recorder) = (has_warned.clone(), InterpreterCache::new(), Recorder::new(caps.paths));
        let warning_sink = Arc::new(move |warning| {
            flag.fetch_or(!matches!(warning, InterpreterWarning::UnresolvedAnnotationAppearance), Ordering::Relaxed);
        });
        let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
        let mut pages = Vec::new();
        for page in pdf.pages().iter() {
            let is_blank = page.raw().get::<Array>(b"Contents").is_some_and(|parts| parts.raw_iter().next().is_none());
            if page.raw().contains_key(b"Contents") && !is_blank && page.page_stream().is_none() {
                return Err(Fault::Damaged);
            }
            let (width, height) = page.render_dimensions();
            let (size, transform) = (Size::new(width.into(), height.into()), page.initial_transform(true).to_kurbo());
            recorder.begin_page(size.to_rect());
            interpret_page(
                page,
                &mut Context::new(transform, size.to_rect(), &cache, pdf.xref(), settings.clone()),
                &mut recorder,
            );
            pages.push(Page {
                size,
                marks: recorder.end_page(),
                is_incomplete: has_warned.swap(false, Ordering::Relaxed),
            });
        }
        Ok(pages)
    })
}

/// Counts the bytes that all streams but pictures inflate to, without keeping them.
fn check_streams(pdf: &Pdf, mut left: u64) -> Result<(), Fault> {
    let is = |stream: &Stream, key: &[u8], kind: &[u8]| stream.dict().get::<Name>(key).is_some_and(|own| &*own == kind);
    // The table of objects has been read by now. In an encrypted file, it and the metadata may be in the clear.
    let is_passed_over = |stream: &Stream| {
        // A thumbnail need not say that it is a picture.
        let is_picture = is(stream, b"Subtype", b"Image") || stream.dict().contains_key(b"BitsPerComponent");
        is_picture || is(stream, b"Type", b"XRef") || is(stream, b"Type", b"Metadata")
    };
    for stream in pdf.objects().into_iter().filter_map(Object::into_stream).filter(|stream| !is_passed_over(stream)) {
        let raw = stream.raw_data();
        let size = match stream.filters()[..] {
            _ if raw.is_empty() => Some(0),
            [Filter::FlateDecode] => {
                let mut inflated = flate2::bufread::ZlibDecoder::new(&*raw).take(left.saturating_add(1));
                io::copy(&mut inflated, &mut io::sink()).ok()
            }
            _ => stream.decoded().ok().map(|bytes| bytes.len() as u64),
        };
        left = left.checked_sub(size.ok_or(Fault::Damaged)?).ok_or(Fault::Inflated)?;
    }
    Ok(())
}
