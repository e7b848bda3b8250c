//! Random linear network coding on bytes that survives forged and corrupted packets.
//!
//! A [`Sender`] turns the data of one [`Generation`] into packets. Each [`Relay`] on the way sends
//! on random mixes of what it has heard. A [`Receiver`] takes packets in any order until it is sure
//! of the data. [The manual](crate::manual::network) says how to choose the parameters.
//!
//! **This is not authentication.** A forger who passes the receiver's tolerance can make it accept
//! other data. And nothing here is constant-time.
//!
//! ```
//! use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
//! use rank_metric::field::Gf256;
//! use rank_metric::network::{Generation, Receiver, Relay, Sender, Status};
//!
//! // 16 packets of 64 bytes, of which 12 carry data. Two forged ones are tolerated.
//! let generation = Generation::<Gf256<16>>::new(16, 12, 64)?;
//! let mut rng = ChaCha8Rng::seed_from_u64(1);
//! let sender = Sender::new(&generation, b"Any bytes, up to the capacity.")?;
//!
//! let mut relay = Relay::new(&generation);
//! relay.push(&[0xff; 80])?; // a forgery, which will be in every mix
//! for packet in sender.source_packets() {
//!     relay.push(&packet)?;
//! }
//!
//! let mut receiver = Receiver::new(&generation);
//! let report = loop {
//!     if let Status::Complete(report) = receiver.push(&relay.mix(&mut rng)?)? {
//!         break report;
//!     }
//! };
//! assert_eq!(receiver.data().unwrap(), b"Any bytes, up to the capacity.");
//! assert_eq!((report.genuine, report.forged), (14, 1));
//! # Ok::<(), rank_metric::Error>(())
//! ```

mod generation;
mod inbox;
mod receiver;
mod relay;
mod sender;

pub use generation::Generation;
pub use inbox::Arrival;
pub use receiver::{Receiver, Report, Status};
pub use relay::Relay;
pub use sender::Sender;
