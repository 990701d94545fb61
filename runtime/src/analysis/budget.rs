//! Every limit of the analysis, each with what is lost when it is hit. None counts time.

/// Steps of one run, and of one that is to find a field's values, which is never retried. Near the limit no further
/// call is followed; past it the run is dropped, and what it was to decide stays unproven. A step is an instruction.
pub const RUN_STEPS: u64 = 13_500;
pub const FIELD_RUN_STEPS: u64 = 30_000;
/// Operations on sets of paths that count as one step. Unless it is a retry, a run may also have no more of them
/// than its steps.
pub const WORK_PER_STEP: u64 = 3;
/// Operations on paths, beyond one for each instruction, after which numbers that differ between paths become unknown
/// and undecided loops get one round.
pub const TANGLED_WORK: u64 = 1_000;
/// Operations on paths after which a tangled run guesses the outcome of a test on a value with many alternatives.
pub const KNOTTED_WORK: u64 = 5_000;
/// Operations on paths after which a run that has more of them than steps keeps less apart of what happens to a ruled
/// object: its last call, the paths on which it escapes, and all but its gravest fault as a cause.
pub const STRAINED_WORK: u64 = 10_000;
/// Operations on paths for one choice of values, after which a tangled run lets guesses choose.
pub const CHOICE_WORK: u64 = 2_000;
/// Nodes in the condition of a branch, and in a tangled run; a larger one is replaced by a guess.
pub const CONDITION_NODES: usize = 40;
pub const TANGLED_CONDITION_NODES: usize = 10;
/// Alternatives of a value that a knotted run still tests.
pub const KNOTTED_ALTERNATIVES: usize = 3;
/// Further steps for each byte of the methods that a run has to go through.
pub const STEPS_PER_BYTE: u64 = 10;
/// Steps and number of all runs from one method, after which its open questions stay open.
pub const REFINE_STEPS: u64 = 4_000_000;
pub const REFINE_ROUNDS: u32 = 24;
/// The same if they are tangled. Tangled or not, the questions may add half as many steps to those of the first run.
pub const TOTAL_STEPS: u64 = 8_000;
/// Added steps and runs after which it is no longer asked whether a faulty call can be reached.
pub const WISH_STEPS: u64 = 3_000;
pub const WISH_ROUNDS: u32 = 8;
/// Steps for which calls below a call that was asked about are followed unasked; doubles every round up to the cap.
pub const ALLOWANCE: u64 = 20;
pub const ALLOWANCE_CAP: u64 = 160;
/// Bytes of an accessor, which is followed unasked if its receiver's class is known.
pub const ACCESSOR_BYTES: u32 = 6;
/// Steps for which calls are followed from an override that must be able to reject.
pub const OVERRIDE_STEPS: u64 = 5_000;
/// Nested calls; a deeper one gives an unknown result.
pub const CALL_DEPTH: u32 = 1_500;
/// Activations of one method while constants decide the recursion, and once they do not.
pub const DECIDED_RECURSION: u32 = 24;
pub const OPEN_RECURSION: u32 = 2;
/// Shifts, masks and products from which on a method is not run on unknown data, as its results would be unknown too.
pub const MIXING_OPERATIONS: usize = 7;
/// Implementations tried for a receiver of unknown class; with more, the result is unknown.
pub const IMPLEMENTATIONS: usize = 6;
/// Times that one call of that kind is followed in a run.
pub const DISPATCHES: u32 = 2;
/// Subtypes searched for those implementations.
pub const SUBTYPES: usize = 48;

/// Times that the methods which leave a check open for lack of budget are looked for. Each is retried once.
pub const RETRIES: u32 = 3;
/// Methods retried in all, and the methods that were run for each further one. The shortest go first.
pub const RETRIED_ROOTS: usize = 24;
pub const ROOTS_PER_RETRY: usize = 40;
/// What a retry has in place of `RUN_STEPS` and `TOTAL_STEPS`.
pub const RETRY_STEPS: u64 = 100_000;
pub const RETRY_TOTAL_STEPS: u64 = 400_000;
/// A retry has this many times `TANGLED_WORK`, `KNOTTED_WORK` and `NEAR_STEPS`.
pub const RETRY_EFFORT: u64 = 20;
/// What it has in place of `CONDITION_NODES`, as long as its running paths have no more nodes than the second number.
pub const RETRY_CONDITION_NODES: usize = 400;
pub const RETRY_PATH_NODES: usize = 128;

/// Exact rounds of a loop that constants decide, of one that may also leave early, and of one that they do not decide.
/// One more round stands for all later ones, with its changing values unknown.
pub const DECIDED_ROUNDS: u32 = 132;
pub const LEAVING_ROUNDS: u32 = 12;
pub const OPEN_ROUNDS: u32 = 2;
/// Steps after which a loop gets no further exact round.
pub const LOOP_STEPS: u64 = 8_000;
/// Loops within loops; deeper ones run once.
pub const LOOP_NESTING: usize = 32;

/// Values that one variable may have; the oldest of more become one unknown value.
pub const ALTERNATIVES: usize = 32;
/// Values of one variable above which those that are wholly unknown data become one, with one trace.
pub const DISTINCT_UNKNOWNS: usize = 6;
/// Combinations of values tried for one operation or condition; the rest is unknown.
pub const COMBINATIONS: usize = 128;
/// Unknown alternatives of one value from which on they are tested as one.
pub const POOLED: usize = 3;
/// Results that one arithmetic operation may have; with more, it has an unknown one.
pub const NUMBERS: usize = 6;
/// Calls in one try block that are taken to throw; ruled calls always are.
pub const EXCEPTION_EDGES: u32 = 2;
/// Cases kept apart for one unknown value; further tests of it are independent of each other.
pub const CASES: usize = 128;
/// Bytes of a known text, and elements of an array or collection kept apart. Beyond, only their origin is kept.
pub const TEXT_LENGTH: usize = 8_192;
pub const ELEMENTS: usize = 1_024;
/// Objects searched for what an unfollowed call may change, or for what outlives a run.
pub const REACHABLE: usize = 4_096;

/// Levels of callers asked for a value that is passed down as an argument.
pub const FAR_CALLERS: u32 = CALL_DEPTH;
/// Levels of callers asked to confirm a violation that depends on the fields of an argument.
pub const CONFIRMING_CALLERS: u32 = 10;
/// Levels of callers asked for a value in the fields of an argument, or about an object that outlives its method.
pub const NEAR_CALLERS: u32 = 5;
/// Callers of a method, and steps of its run, up to which they are asked about anything but its arguments.
pub const NEAR_FAN_OUT: usize = 8;
pub const NEAR_STEPS: u64 = 2_000;
/// Levels of callers asked whether a faulty call is reached at all.
pub const REACHING_CALLERS: u32 = 3;
/// Calls between reported code and a ruled call in a dependency; a ruled call that lies deeper is not checked.
pub const UNREPORTED_CALLERS: u32 = 12;
/// Steps of a run above which a caller repeats it only if it knows more about the arguments.
pub const COSTLY_STEPS: u64 = 1_200;
/// Times that one method is run again because more of its callees wait for their arguments.
pub const REVISITS: u32 = 8;

/// Static fields asked about in order to find the values of a field, one behind the other; the last is unknown.
pub const FIELD_DEPTH: u32 = 5;
/// What an instance field, with its many writers and callers, counts for in that depth.
pub const INSTANCE_FIELD_DEPTH: u32 = 2;
/// Steps, for each level of depth that is left, spent on the callers of a field's writers; their arguments are then unknown.
pub const FIELD_STEPS: u64 = 1_500;
/// Values and depth of the objects kept as a field's value; what is beyond is unknown.
pub const FROZEN_VALUES: usize = 2_048;
pub const FROZEN_DEPTH: u32 = 8;
/// Methods searched for changes to a field or to what it holds; with more, it may have changed in any way.
pub const FIELD_USERS: usize = 64;
/// Classes searched for the uses of a field; with more, only its own is, and it may be changed in any way.
pub const FIELD_CLASSES: usize = 24;
/// Writers of a field and their callers that are followed wherever they are called; with more, none is.
pub const FIELD_WRITERS: usize = 16;
/// Steps shown in a trace; the middle of a longer one is left out.
pub const TRACE_STEPS: usize = 40;
