//! What must hold for any bytes that a client sends. The fuzzer in `tests/fuzz` and a test both check it.

use std::pin::pin;
use std::task::{Context, Waker};

use bytes::Bytes;
use hermite_protocol::requests::{self, Code, Comm, Execute, Shutdown};
use serde_json::json;

use super::frames::{GREETING, LONG, MORE, pass_in};
use super::history::{Entry, History};
use super::wire::{Codec, Message};

/// Small, so that a short input can pass it.
const LIMIT: u64 = 2000;
/// No text in UTF-8 has this byte.
const SEPARATOR: u8 = 0xff;

/// Takes the bytes for a stream after its greeting, and also for the frames of one message.
pub fn receive(bytes: &[u8]) {
    through_the_gate(bytes).iter().for_each(|frames| decode(frames));
    decode(&Vec::from_iter(bytes.split(|byte| *byte == SEPARATOR).map(Bytes::copy_from_slice)));
}

/// The whole messages that reach the socket. It must never be told of more bytes than the limit.
fn through_the_gate(bytes: &[u8]) -> Vec<Vec<Bytes>> {
    let (stream, mut passed) = ([&[0; GREETING as usize], bytes].concat(), Vec::new());
    let (pings, _pongs) = tokio::sync::mpsc::channel(1);
    let mut context = Context::from_waker(Waker::noop());
    let end = pin!(pass_in(&stream[..], &mut passed, LIMIT, pings)).poll(&mut context);
    assert!(end.is_ready());
    let (mut messages, mut frames, mut size) = (Vec::new(), Vec::new(), 0);
    let mut rest = &passed[GREETING as usize..];
    while let Some((flags, after)) = rest.split_first() {
        let Some((length, body)) = after.split_at_checked(if flags & LONG == 0 { 1 } else { 8 }) else {
            break;
        };
        let length = length.iter().fold(0, |length, byte| length << 8 | u64::from(*byte));
        size += length;
        assert!(size <= LIMIT);
        let Some((body, after)) = body.split_at_checked(length as usize) else { break };
        frames.push(Bytes::copy_from_slice(body));
        rest = after;
        if flags & MORE == 0 {
            messages.push(std::mem::take(&mut frames));
            size = 0;
        }
    }
    messages
}

/// Nothing passes a key that its sender lacks. With no key, whatever is read can be answered.
fn decode(frames: &[Bytes]) {
    assert!(Codec::new("unknown to the sender").decode(frames).is_err());
    let codec = Codec::new("");
    let Ok(message) = codec.decode(frames) else { return };
    read_content(&message);
    let reply = codec.reply(&message, "reply", &json!({}));
    assert_eq!(codec.decode(&reply).map(|reply| reply.kind), Ok("reply".into()));
}

fn read_content(message: &Message) {
    drop((message.parse::<Execute>(), message.parse::<Comm>(), message.parse::<Shutdown>()));
    if let Ok(code) = message.parse::<Code>() {
        assert!(code.code_points(code.cursor()) <= code.code.len());
    }
    if let Ok(request) = message.parse::<requests::History>() {
        let mut history = History::default();
        history.push(Entry { number: 1, input: "x² = 2".into(), output: None });
        assert!(history.select(&request).len() <= 1);
    }
}

#[test]
fn the_gate_passes_whole_messages_and_stops_at_a_long_one() {
    let parts: [&[u8]; 6] = [b"<IDS|MSG>", b"", br#"{"msg_type":"a"}"#, b"{}", b"{}", br#"{"n":1}"#];
    let frame = |(at, part): (usize, &&[u8])| [&[u8::from(at < 5), part.len() as u8], *part].concat();
    let message: Vec<u8> = parts.iter().enumerate().flat_map(frame).collect();
    let stream = [&message[..], &[2, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff], &message].concat();
    assert_eq!(through_the_gate(&stream), [parts]);
    receive(&stream);
}
