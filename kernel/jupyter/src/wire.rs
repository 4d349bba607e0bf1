//! Messages as signed frames.

use std::collections::{HashSet, VecDeque};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::SystemTime;

use bytes::Bytes;
use hermite_protocol::{Broadcast, requests};
use hmac::{Hmac, KeyInit, Mac};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use sha2::Sha256;

const DELIMITER: &[u8] = b"<IDS|MSG>";
/// How many signatures are remembered in order to refuse replays.
const REMEMBERED: usize = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct Message {
    /// The route back to the sender.
    identities: Vec<Bytes>,
    /// As it arrived: replies echo these bytes, since clients compare them.
    header: Bytes,
    pub kind: String,
    pub content: Bytes,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Rejection {
    Malformed,
    WrongSignature,
    Replayed,
}

pub struct Codec {
    /// `None` for an empty key, which turns signing off.
    key: Option<Hmac<Sha256>>,
    session: String,
    sent: AtomicU64,
    seen: Mutex<Seen>,
}

#[derive(Default)]
struct Seen {
    signatures: HashSet<[u8; 32]>,
    in_order: VecDeque<[u8; 32]>,
}

impl Message {
    pub fn parse<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        requests::parse(serde_json::from_slice(&self.content)?)
    }
}

impl Codec {
    pub fn new(key: &str) -> Self {
        let key = Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty());
        Self {
            key,
            session: uuid::Uuid::new_v4().to_string(),
            sent: AtomicU64::new(0),
            seen: Mutex::default(),
        }
    }

    pub fn fresh_id(&self) -> String {
        format!("{}_{}", self.session, self.sent.fetch_add(1, Relaxed))
    }

    pub fn decode(&self, frames: &[Bytes]) -> Result<Message, Rejection> {
        let delimiter = frames.iter().position(|frame| frame == DELIMITER).ok_or(Rejection::Malformed)?;
        let [signature, header, parent, metadata, content, ..] = &frames[delimiter + 1..] else {
            return Err(Rejection::Malformed);
        };
        if let Some(mac) = self.mac([header, parent, metadata, content]) {
            let mut digest = [0; 32];
            hex::decode_to_slice(signature, &mut digest).map_err(|_| Rejection::WrongSignature)?;
            // This comparison takes constant time.
            mac.verify_slice(&digest).map_err(|_| Rejection::WrongSignature)?;
            self.remember(digest)?;
        }
        let fields: Value = serde_json::from_slice(header).map_err(|_| Rejection::Malformed)?;
        let kind = fields["msg_type"].as_str().ok_or(Rejection::Malformed)?.to_owned();
        Ok(Message {
            identities: frames[..delimiter].to_vec(),
            header: header.clone(),
            kind,
            content: content.clone(),
        })
    }

    /// The frames of an answer that goes back to the sender of `parent`.
    pub fn reply(&self, parent: &Message, kind: &str, content: &Value) -> Vec<Bytes> {
        self.encode(parent.identities.clone(), parent, kind, &json!({}), content)
    }

    /// The frames of a message for every subscriber.
    pub fn broadcast(
        &self,
        parent: &Message,
        Broadcast { kind, content, metadata }: &Broadcast,
    ) -> Vec<Bytes> {
        self.encode(vec![format!("kernel.{}.{kind}", self.session).into()], parent, kind, metadata, content)
    }

    fn encode(
        &self,
        mut frames: Vec<Bytes>,
        parent: &Message,
        kind: &str,
        metadata: &Value,
        content: &Value,
    ) -> Vec<Bytes> {
        let header = json!({
            "msg_id": self.fresh_id(),
            "session": self.session,
            "username": "kernel",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": hermite_protocol::VERSION,
        });
        let parent = if parent.header.is_empty() { Bytes::from_static(b"{}") } else { parent.header.clone() };
        let parts =
            [header.to_string().into(), parent, metadata.to_string().into(), content.to_string().into()];
        let signature = self
            .mac(parts.each_ref())
            .map_or_else(String::new, |mac| hex::encode(mac.finalize().into_bytes()));
        frames.extend([Bytes::from_static(DELIMITER), signature.into()]);
        frames.extend(parts);
        frames
    }

    fn mac(&self, parts: [&Bytes; 4]) -> Option<Hmac<Sha256>> {
        self.key.clone().map(|mac| parts.into_iter().fold(mac, Mac::chain_update))
    }

    fn remember(&self, signature: [u8; 32]) -> Result<(), Rejection> {
        let seen = &mut *self.seen.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if !seen.signatures.insert(signature) {
            return Err(Rejection::Replayed);
        }
        seen.in_order.push_back(signature);
        if seen.in_order.len() > REMEMBERED {
            seen.in_order.pop_front().map(|oldest| seen.signatures.remove(&oldest));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use hermite_protocol::requests::{Code, Execute, History};

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3_000, rng_seed: RngSeed::Fixed(1856), failure_persistence: None, ..ProptestConfig::default() })]

        /// With a key nothing altered gets through; without one, nothing panics.
        #[test]
        fn damaged_messages_are_dropped_or_read(
            signed: bool,
            frame in 0..6usize,
            at: prop::sample::Index,
            length in 1..40usize,
            bytes in prop_oneof![prop::collection::vec(any::<u8>(), 0..4), r#"[\[\]{}":,\\0-9e-]{0,6}"#.prop_map(String::into_bytes)],
        ) {
            let codec = Codec::new(if signed { "key" } else { "" });
            let mut frames = codec.reply(&Message::default(), "kind", &json!({ "code": "é²", "cursor_pos": 1, "n": 2 }));
            let (whole, mut damaged) = (frames[frame].clone(), frames[frame].to_vec());
            let at = at.index(damaged.len() + 1);
            damaged.splice(at..damaged.len().min(at + length), bytes);
            let is_altered = !damaged.eq_ignore_ascii_case(&whole);
            frames[frame] = damaged.into();
            if let Ok(message) = codec.decode(&frames) {
                prop_assert!(!(signed && is_altered));
                drop((message.parse::<Execute>(), message.parse::<History>()));
                prop_assert!(message.parse::<Code>().map_or(true, |code| code.code.is_char_boundary(code.cursor())));
            }
        }
    }
}
