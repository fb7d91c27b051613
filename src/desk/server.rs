//! HTTP on the loopback address, for those who know this run's token. Nothing here knows what is served.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, mpsc};

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderName};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::runtime::Runtime;
use tokio::sync::oneshot;

use crate::language::Digest;

const LARGEST_BODY: usize = 16 << 20;

/// For all but the desk's own page: if a browser is led to open it, nothing in it runs.
const INERT: &str = "default-src 'none'; sandbox";

/// A request that has passed the checks.
pub enum Request {
    /// What follows the token in its path.
    Get(String),
    Post(Vec<u8>),
}

pub struct Response {
    status: StatusCode,
    kind: String,
    policy: String,
    is_download: bool,
    body: Vec<u8>,
}

impl Response {
    pub fn own(kind: &str, text: impl Into<String>) -> Self {
        let (kind, body) = (format!("{kind}; charset=utf-8"), text.into().into_bytes());
        Self { status: StatusCode::OK, kind, policy: INERT.into(), is_download: false, body }
    }

    pub fn json(value: &impl serde::Serialize) -> Self {
        Self::own("application/json", serde_json::to_string(value).expect("the keys of every reply are texts"))
    }

    /// A student's file. It can be shown as a picture or saved, and nothing else.
    pub fn untrusted(kind: &str, body: Vec<u8>) -> Self {
        Self { status: StatusCode::OK, kind: kind.into(), policy: INERT.into(), is_download: true, body }
    }

    pub fn under(self, policy: String) -> Self {
        Self { policy, ..self }
    }

    pub fn not_found() -> Self {
        Self::refusal(StatusCode::NOT_FOUND)
    }

    fn refusal(status: StatusCode) -> Self {
        Self {
            status,
            ..Self::own("text/plain", format!("{status}\nUse the address that `regrade review` has printed.\n"))
        }
    }

    fn into_http(self) -> hyper::Response<Full<Bytes>> {
        let response = hyper::Response::builder()
            .status(self.status)
            .header(header::CONTENT_TYPE, self.kind)
            .header(header::CONTENT_SECURITY_POLICY, self.policy)
            .header(header::CONTENT_DISPOSITION, if self.is_download { "attachment" } else { "inline" })
            .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
            .header(header::REFERRER_POLICY, "same-origin")
            .header(header::CACHE_CONTROL, "no-store")
            .header("cross-origin-resource-policy", "same-origin");
        response.body(self.body.into()).expect("every header is the desk's own text")
    }
}

pub struct Server {
    runtime: Runtime,
    listener: tokio::net::TcpListener,
    gate: Arc<Gate>,
}

/// What a request has to name.
struct Gate {
    address: SocketAddr,
    token: String,
}

type Asked = (Request, oneshot::Sender<Response>);

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(port: u16) -> io::Result<Self> {
        let (listener, mut secret) = (TcpListener::bind((Ipv4Addr::LOCALHOST, port))?, [0; 16]);
        getrandom::fill(&mut secret).map_err(|cause| io::Error::other(cause.to_string()))?;
        let gate = Gate { address: listener.local_addr()?, token: format!("{:032x}", u128::from_le_bytes(secret)) };
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
        Ok(Self { runtime, listener, gate: gate.into() })
    }

    pub fn address(&self) -> String {
        format!("http://{}/{}/", self.gate.address, self.gate.token)
    }

    /// Requests are answered one at a time, on this thread.
    pub fn serve(self, mut respond: impl FnMut(Request) -> Response) {
        let (sender, requests) = mpsc::channel::<Asked>();
        let Self { runtime, listener, gate } = self;
        std::thread::spawn(move || runtime.block_on(accept(listener, gate, sender)));
        for (request, reply) in requests {
            // The browser may have gone in the meantime.
            drop(reply.send(respond(request)));
        }
    }
}

async fn accept(listener: tokio::net::TcpListener, gate: Arc<Gate>, sender: mpsc::Sender<Asked>) {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Too many files are open, which passes.
            tokio::time::sleep(std::time::Duration::from_millis(100)).await;
            continue;
        };
        drop(stream.set_nodelay(true));
        let (gate, sender) = (gate.clone(), sender.clone());
        let service = service_fn(move |request| {
            let (gate, sender) = (gate.clone(), sender.clone());
            async move {
                Ok::<_, Infallible>(
                    pass_on(request, &gate, &sender).await.unwrap_or_else(Response::refusal).into_http(),
                )
            }
        });
        tokio::spawn(http1::Builder::new().timer(TokioTimer::new()).serve_connection(TokioIo::new(stream), service));
    }
}

async fn pass_on(
    request: hyper::Request<Incoming>,
    gate: &Gate,
    sender: &mpsc::Sender<Asked>,
) -> Result<Response, StatusCode> {
    let rest = gate.admit(&request).ok_or(StatusCode::FORBIDDEN)?.to_owned();
    let request = match *request.method() {
        Method::GET => Request::Get(rest),
        Method::POST if rest == "call" => {
            let body = Limited::new(request.into_body(), LARGEST_BODY).collect().await;
            Request::Post(body.map_err(|_| StatusCode::PAYLOAD_TOO_LARGE)?.to_bytes().into())
        }
        _ => return Err(StatusCode::METHOD_NOT_ALLOWED),
    };
    let (reply, response) = oneshot::channel();
    sender.send((request, reply)).map_err(|_| StatusCode::SERVICE_UNAVAILABLE)?;
    response.await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)
}

impl Gate {
    /// The path after the token. `Host` keeps out a name that somebody has pointed at this computer, and `Origin`
    /// keeps out other pages. A browser leaves `Origin` out only where it just reads.
    fn admit<'r>(&self, request: &'r hyper::Request<Incoming>) -> Option<&'r str> {
        let all = |name: HeaderName| {
            request.headers().get_all(name).into_iter().map(|value| value.as_bytes()).collect::<Vec<_>>()
        };
        let (host, origins) = (self.address.to_string(), all(header::ORIGIN));
        let is_own_origin =
            origins == [format!("http://{host}").as_bytes()] || origins.is_empty() && request.method() == Method::GET;
        let (token, rest) = request.uri().path().strip_prefix('/')?.split_once('/')?;
        // How long it takes to compare two hashes says nothing about the token.
        let has_token = Digest::of(token.as_bytes()) == Digest::of(self.token.as_bytes());
        (has_token && is_own_origin && all(header::HOST) == [host.as_bytes()]).then_some(rest)
    }
}
