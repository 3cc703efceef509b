//! Every interval, threshold and share of the solvers, in one table. They decide how fast an answer
//! comes, and never whether it is right. The files that each heading names explain the techniques.
//!
//! A row reads `name: type = shipped value, scaled-down value`. The second is so small that a
//! formula of a few dozen variables goes through the technique again and again. Tests run with
//! both.
//!
//! *Effort* is measured in *ticks*, each about one visit to a clause. Unlike seconds, they are the
//! same on every machine. In a name, `_a_literal` means "for each literal". A learnt clause's
//! *glue* is the number of decision levels that it spans, and lower is better. A *race* is several
//! solvers, its *members*, working on one problem.

/// Makes the struct [`Tuning`] and its two constants from the rows, so that each is written once.
macro_rules! table {
    ($($(#[$doc:meta])+ $name:ident: $type:ty = $default:expr, $scaled_down:expr;)+) => {
        /// How the solvers share out their effort.
        #[derive(Debug)]
        pub struct Tuning {
            $($(#[$doc])+ pub(crate) $name: $type,)+
        }

        impl Tuning {
            /// The values that ship.
            pub const DEFAULT: &Self = &Self { $($name: $default,)+ };
            /// For tests: slow, but it takes small formulas through every technique many times.
            pub const SCALED_DOWN: &Self = &Self { $($name: $scaled_down,)+ };
        }
    };
}

impl Default for &'static Tuning {
    fn default() -> Self {
        Tuning::DEFAULT
    }
}

table! {
    // Clause learning: the schedule (`solve/cdcl/long.rs` and `share.rs`)

    /// A search counts as long after this many conflicts. Course exercises end well before, and so
    /// never pay for setting up the techniques of a long search.
    short_search_conflicts: u64 = 1_000, 1;
    /// A long search pauses after every so many conflicts, to run its techniques and take in shared
    /// clauses. A pause may undo every decision, so it must be rare beside restarts.
    pause_interval_conflicts: u64 = 1_000, 2;
    /// The highest glue of a clause that is passed to other members. A quarter to a half of all
    /// clauses are this good. With 3, members repeat too much of each other's work.
    shared_glue: u32 = 8, 4;
    /// The most literals in a shared clause. A longer one seldom forces anything for another
    /// member.
    shared_length: usize = 40, 6;
    /// The most clauses that a member takes in at a pause, so that they do not crowd out its own.
    most_imports: usize = 3_000, 6;

    // Clause learning: decisions and restarts (`order.rs`, `restart.rs`, `rephase.rs`, `walk.rs`)

    /// The share of a variable's activity that is left after a conflict. This gives a memory of
    /// about twenty conflicts, as in MiniSat.
    activity_decay: f64 = 0.95, 0.5;
    /// The length of each mode's first turn. Later ones grow with the square of their number, so
    /// each mode comes early and yet gets time to go deep.
    first_mode_conflicts: u64 = 2_000, 2;
    /// Stable mode restarts after this many conflicts, times a term of Luby's sequence. That is
    /// long enough for a near-model to grow.
    luby_unit_conflicts: u64 = 512, 1;
    /// The recent glue is a mean over this many conflicts: enough to even out single clauses.
    recent_glue_window: u64 = 32, 1;
    /// The usual glue is a mean over this many, since it must hardly move between two restarts.
    usual_glue_window: u64 = 16_384, 8;
    /// Focused mode restarts when the recent glue is over this many times the usual. Less is noise.
    restart_margin: f64 = 1.1, 1.0;
    /// The fewest conflicts between two restarts in focused mode.
    least_restart_conflicts: u64 = 2, 1;
    /// Phases are reset after this many conflicts, times the number of resets so far. Growing
    /// intervals let each new start get further.
    rephase_interval_conflicts: u64 = 1_000, 1;
    /// Local search's share of the search's ticks. It is wasted on unsatisfiable input, so it is
    /// small.
    walk_percent: u64 = 3, 50;
    /// Local search's share where hardly a clause is binary, as in random formulas. Many of those
    /// yield to nothing else.
    unstructured_walk_percent: u64 = 30, 50;
    /// A formula counts as unstructured with more than this many clauses for each binary one.
    /// Encodings of circuits and puzzles have two or three.
    unstructured_clauses_a_pair: usize = 50, 5;
    /// Each clause that a flip breaks makes it so many times less likely: the first number, plus
    /// the second times one more than the mean length of a clause. Three literals give 2.5, near
    /// the best for probSAT on 3-SAT.
    walk_greed: (f64, f64) = (1.5, 0.25), (1.5, 0.25);

    // Clause learning: the learnt clauses (`reduce.rs` and `vivify.rs`)

    /// Learnt clauses are sorted out (*reduced*) after this many conflicts, times the square root
    /// of the number of reductions. So the store stays small but can grow without bound, which
    /// makes the search complete.
    reduce_interval_conflicts: u64 = 500, 1;
    /// A clause of this glue or less is never forgotten: Audemard and Simon's glue clauses.
    permanent_glue: u32 = 2, 1;
    /// Up to this glue, a clause is safe for as long as it keeps being used: Oh's second tier.
    protected_glue: u32 = 6, 2;
    /// The share of the unprotected learnt clauses that a reduction forgets. It beat 75 on the
    /// benchmark.
    forgotten_percent: usize = 85, 85;
    /// Vivification, which shortens learnt clauses, comes at every so many pauses. It then has
    /// enough new clauses for them to share decisions.
    vivify_interval_pauses: u64 = 4, 1;
    /// Vivification's share of the search's ticks. Shorter clauses speed up all that follows, but
    /// 30 was slower.
    vivify_percent: u64 = 10, 100;
    /// The highest glue of a clause that is vivified: that of the clauses that are likely to be
    /// kept.
    vivified_glue: u32 = 6, 6;
    /// Clauses up to this glue are vivified first, as the ticks seldom last for all.
    first_vivified_glue: u32 = 3, 2;

    // Simplification (`solve/simplify`, `solve/circuit` and `solve/cdcl/probe.rs`)

    /// Simplification, local search and the arguments of `solve/structure` work on a copy of the
    /// clauses. Past this many literals and headers, there would be no memory for that.
    most_copied_literals: usize = 60_000_000, 60_000_000;
    /// Gates are not sought in more literals than this, as their tables would take hundreds of MB.
    most_gate_literals: usize = 8_000_000, 1_000;
    /// In the search for gates of three inputs, three variables are joined with at most this many
    /// other triples that share two of them. In a gate there are one or two.
    most_gate_partners: usize = 4, 2;
    /// The effort for merging gates, for each literal: enough to read each gate several times.
    congruence_ticks_a_literal: u64 = 200, 200;
    /// The least effort for a round of probing: some milliseconds.
    probe_ticks: u64 = 1_000_000, 100;
    /// Probing also gets this share of the search's ticks. Later rounds find little.
    probe_percent: u64 = 2, 20;
    /// A round of simplification comes after this many conflicts, times the square of the number of
    /// rounds. The first round finds most of what there is to find.
    elimination_interval_conflicts: u64 = 3_000, 1;
    /// A round also waits until the search has had this share of the last round's ticks.
    search_percent_after_round: u64 = 200, 0;
    /// How many more clauses than it removes an elimination may make, round by round. Free gains
    /// come first, and only a search that goes on pays with more clauses.
    elimination_slacks: [usize; 4] = [0, 4, 8, 16], [0, 4, 8, 16];
    /// The least effort for a round of elimination: a fraction of a second, which finishes small
    /// inputs.
    elimination_ticks: u64 = 20_000_000, 300;
    /// A round also gets this share of all ticks so far, so that its cost stays in proportion.
    elimination_percent: u64 = 5, 1;
    /// The least effort for simplifying before counting, QBF and MaxSAT's local search. It is twice
    /// that of a round in a search, which has later rounds to rely on.
    preprocessing_ticks: u64 = 40_000_000, 1_000;
    /// Any simplification gets this much more effort for each literal: a few passes over a large
    /// input.
    simplify_ticks_a_literal: u64 = 40, 20;
    /// A variable with more pairs of clauses to resolve than this is not eliminated. It would
    /// hardly ever be within bounds.
    most_resolved_pairs: usize = 2_000, 100;
    /// A resolvent may be this long, or as long as a parent. Longer ones seldom propagate.
    longest_resolvent: usize = 20, 6;
    /// A resolvent may be this long before a hard count, where each variable that goes may halve
    /// the search.
    longest_counted_resolvent: usize = 40, 8;
    /// Clauses are not tested for being blocked on a literal whose negation is in more clauses than
    /// this. Among so many, one nearly always has a proper resolvent.
    most_blocking_partners: usize = 1_000, 6;
    /// A clause whose rarest variable has more clauses than this is not compared with them, which
    /// keeps subsumption linear.
    most_subsumption_candidates: usize = 2_000, 30;
    /// How many clauses are tried as the first of a definition's truth table. A gate has few.
    most_definition_tables: usize = 8, 2;
    /// A clause with more literals than this is *wide*, and work for each of its literals must not
    /// read them all. Up to here that quadratic work takes a few milliseconds, and the usual rules
    /// do better.
    wide_clause: usize = 500, 4;

    // Factoring (`solve/factor`)

    /// The effort for all rounds, and more for each literal: a few passes over a large input.
    factoring_ticks: (u64, u64) = (2_000_000, 40), (20_000, 100);
    /// A round counts only if it saves over this share of the clauses. Less would hardly speed up
    /// the search, and could hide gates from the other techniques.
    least_factored_percent: i64 = 10, 0;
    /// A product gets a helper variable only if that saves this many clauses.
    least_product_saving: i64 = 4, 1;
    /// A stem gets a row if it seems to be in this many clauses. Each clause of a gate is apt to
    /// share a stem with one other.
    least_stem_clauses: u8 = 3, 2;

    // Parity and counting arguments (`solve/structure`)

    /// These arguments are first sought after so many ticks of search: the first number, plus the
    /// second for each literal or node of the input. That is some milliseconds, by which a course
    /// exercise has ended.
    structure_delay_ticks: (u64, u64) = (1_000_000, 10), (50, 0);
    /// They wait this many more for each variable. They load the clauses a second time, which a
    /// search that only passes over a large input should not pay for.
    structure_delay_ticks_a_variable: u64 = 50, 0;
    /// From then on, the lengths of the search's turns and of theirs, until they give up.
    structure_turn_ticks: (u64, u64) = (300_000, 100_000), (20, 2_000);
    /// The effort for Gaussian elimination, and more for each equation: enough for a random system
    /// of some thousand variables, and for chains of any length.
    gauss_ticks: (u64, u64) = (100_000_000, 3_000), (2_000, 100);
    /// What Gaussian elimination leaves gets a search of its own only if there are at most this
    /// many other clauses for each xor-gate. Otherwise parity is hardly what makes the problem
    /// hard.
    most_clauses_a_link: usize = 20, 100;
    /// The effort to find pigeons, and more for each literal. Where there are some, it takes a few
    /// passes.
    pigeon_ticks: (u64, u64) = (2_000_000, 30), (20_000, 10);
    /// How many groups round a literal are grown, of which the largest is its hole. A queen's
    /// square is in four.
    most_hole_tries: usize = 8, 3;
    /// The literals that one excludes are ranked by how many of each other they exclude. That is
    /// quadratic, so it is done for at most this many.
    most_ranked_exclusions: usize = 600, 8;
    /// If the first pigeon has more literals than this, a literal that is only in binary clauses
    /// joins no hole. It is more likely a helper variable than a pigeon's place.
    widest_pigeon_beside_pairs: usize = 6, 4;
    /// A literal is taken to link the parts of a long clause only if its negation is in at most
    /// this many clauses.
    most_linked_clauses: usize = 4, 4;

    // Symmetry (`solve/structure/symmetry`)

    /// Symmetries are not sought in more literals and clauses than this, as their graph would take
    /// hundreds of MB.
    most_symmetric_literals: usize = 8_000_000, 100_000;
    /// The effort for the rounds, and more for each literal: a few searches of the whole graph.
    symmetry_ticks: (u64, u64) = (3_000_000, 60), (200_000, 100);
    /// Few large formulas have symmetries. So a solver that works alone gives their search this
    /// small share of the turns, until it has found enough.
    patient_turn_ticks: (u64, u64) = (2_000_000, 100_000), (200, 2_000);
    /// The clauses get a search of their own if breaking symmetries has left this many times fewer
    /// cases. Four colours give twelve.
    least_symmetry_saving: usize = 12, 2;
    /// The lengths of the turns of the plain search and of that one. The plain search goes on,
    /// since a model may be easier to find among many.
    symmetry_turn_ticks: (u64, u64) = (100_000, 700_000), (20, 20_000);
    /// That search writes a proof for so long: a fraction of a second, as the answer waits for its
    /// check.
    symmetry_proof_ticks: u64 = 20_000_000, 3_000;

    // Counting (`solve/count`)

    /// The size of the cache of components and their circuit: a quarter of what WebAssembly can
    /// address.
    count_cache_bytes: usize = 1 << 30, 4_000;
    /// The effort to tell whether the other variables define one, and the effort for all such
    /// questions: a fraction of a second.
    support_ticks: (u64, u64) = (200_000, 40_000_000), (300, 100_000);
    /// The effort to tell whether one literal or clause can be dropped, and the effort for a pass
    /// over all.
    shortening_ticks: (u64, u64) = (100_000, 20_000_000), (300, 100_000);
    /// The rounds of preparation end once the truth tables of the tree decomposition's bags have
    /// about this many rows, which are soon counted.
    short_count_rows: f64 = 1e7, -1e9;
    /// The effort for a trial search before the rounds of preparation. A tight puzzle has a wide
    /// tree but few solutions, and is counted in less time than they would take.
    count_trial_ticks: u64 = 20_000_000, 1_000;
    /// How many more clauses than it removes an elimination may make, in each round of preparation.
    count_slacks: [usize; 10] =
        [0, 4, 16, 32, 32, 64, 64, 64, 64, 64], [0, 4, 16, 32, 32, 64, 64, 64, 64, 64];
    /// The rounds of preparation end when one leaves at least this share of the variables.
    count_round_percent: usize = 98, 98;
    /// Marginals keep every variable from being eliminated, so they are given for no more than this
    /// many.
    most_marginals: usize = 2_000, 2_000;
    /// The most effort for all marginals: a second or two.
    marginal_ticks: u64 = 300_000_000, 300_000_000;
    /// The least effort for a tree decomposition, and the most for seeking a better one: a fraction
    /// of a second. What is not eliminated by then makes one bag.
    decomposition_ticks: u64 = 30_000_000, 400;
    /// A decomposition gets this much more effort for each literal, which is enough for a narrow
    /// input of any length.
    decomposition_ticks_a_literal: u64 = 200, 10;
    /// The links among a variable's neighbours are not counted if it has more than this many. No
    /// search could finish such a bag.
    most_counted_neighbours: usize = 64, 5;
    /// A variable with more neighbours than this keeps them in a set, since reading a list would
    /// cost more.
    most_listed_neighbours: usize = 500, 3;
    /// In a graph of up to this many variables, each waits its turn in a queue, which varies the
    /// trees most. In a larger one the queue would be most of the work.
    most_queued_variables: usize = 2_000, 11;
    /// A clause with more literals than this links its variables in a chain. Linking each to each
    /// would be quadratic.
    longest_clique: usize = 100, 3;
    /// A random number below this is added to a variable's count of missing links: enough for each
    /// try to break near-ties its own way.
    decomposition_noise: u32 = 3, 3;
    /// The bonus of a variable at the centre of the tree over the deepest is this times the cube of
    /// the variables over the width. So a wide tree only breaks ties, and a narrow one outweighs
    /// every other score.
    decomposition_weight: f64 = 5.0, 5.0;
    /// A piece of the tree is halved if it has more nodes than this, times 4 to the power of the
    /// width.
    uncut_piece_nodes: u64 = 4, 0;

    // Listing and backbones (`solve/enumerate` and `solve/backbone`)

    /// After each success, listing guesses this many times as far before it asks the solver. A few
    /// questions then cover any number of variables.
    listing_stride_growth: usize = 4, 2;
    /// The effort to mend a model after one flip, and to find a candidate near it. It covers some
    /// dozens of flips, and is little beside a search.
    repair_ticks: u64 = 1_000, 60;

    // MaxSAT (`solve/maxsat`)

    /// The first turn of the search for cores, in which easy inputs end. Turns double up to about
    /// the second number, a fraction of a second, so that no search waits long for another's finds.
    core_turn_ticks: (u64, u64) = (2_000_000, 30_000_000), (100, 10_000);
    /// Up to this size of input, the search for cores has its first turn before local search is set
    /// up.
    small_maxsat_literals: usize = 20_000, 120;
    /// The turn of another search, as a share of that for cores: the low, the even and the high
    /// share. It gets more while it looks promising.
    turn_percents: [u64; 3] = [12, 100, 600], [50, 100, 300];
    /// Local search counts as fruitful for this long after a find, and for as long again as it
    /// took.
    walk_patience_ticks: u64 = 40_000_000, 200;
    /// Local search hands in its best model this often: every few milliseconds.
    showing_ticks: u64 = 1_000_000, 100;
    /// The flips in one round of local search: the first number, plus the second for each variable.
    walk_round_flips: (u64, u64) = (10_000, 20), (4, 0);
    /// Tabu search reads every variable's score at each flip, so it is for no more than this many.
    most_tabu_variables: usize = 2_000, 2_000;
    /// A flip stays tabu for one more step for each this many variables, or up to twice that.
    variables_a_tenure: usize = 24, 4;
    /// Clause weighting picks the best of this many flips that gain.
    walk_samples: usize = 30, 2;
    /// When no flip gains, clause weighting picks a random variable of a broken clause this often,
    /// which breaks cycles.
    walk_noise_percent: usize = 2, 20;
    /// Under tabu search a hard clause counts as this many soft ones of the mean weight.
    tabu_hard_penalty: f64 = 4.0, 4.0;
    /// Under clause weighting, a hard clause that stays broken gains this share of the mean soft
    /// penalty.
    hard_penalty_growth: f64 = 0.3, 0.3;
    /// A soft clause's penalty grows to this many times its first: without hard clauses, and with
    /// them.
    soft_penalty_limits: [f64; 2] = [3.0, 10.0], [3.0, 10.0];
    /// At most this many soft penalties are raised at a time, so that a step takes no longer in a
    /// large problem.
    most_raised_penalties: usize = 20, 2;
    /// Branch and bound copies the clauses at each node, so it is for no more literals than this.
    most_branching_literals: usize = 40_000, 130;
    /// Branch and bound counts as promising while its tree is projected to take fewer ticks than
    /// this. Early projections are far too high.
    promising_tree_ticks: f64 = 1e14, 1e5;
    /// The effort for one step to a neighbouring model. One that needs more is no neighbour.
    neighbour_ticks: u64 = 300_000, 50;
    /// From this many assumptions on, many cores are *harvested* in one pass of propagation. With
    /// fewer, a search for each core is cheap, and gives better cores.
    harvest_from: usize = 1_000, 3;
    /// The effort of a harvest for each assumption, which keeps it linear.
    harvest_ticks: u64 = 500, 60;
    /// A longer core is likely to shrink, so a harvest leaves it to the search.
    longest_harvested_core: usize = 6, 3;
    /// The effort to drop one literal from a core, and the effort for the whole core. Most drops
    /// that succeed are cheap.
    core_shrink_ticks: (u64, u64) = (200_000, 10_000_000), (60, 400);
    /// The effort to show that one more literal of a core must fail, and the effort for all cores
    /// that wait. What is not found here is found by the next search.
    core_exhaust_ticks: (u64, u64) = (1_000_000, 50_000_000), (400, 2_000);
    /// The effort for each pass that looks for groups before the search: a fraction of a second.
    grouping_ticks: u64 = 20_000_000, 400;

    // Lazy clause generation (`solve/lcg/search`)

    /// The first turn of each style of search: the first number, plus the second for each variable
    /// and propagator. An easy model ends within it.
    lcg_turn_ticks: (u64, u64) = (200_000, 60), (100, 0);
    /// The conflicts between restarts, times Luby's sequence: without the linear relaxation, and
    /// with it.
    lcg_restart_conflicts: [u64; 2] = [60, 200], [2, 3];
    /// The conflicts before learnt clauses are first forgotten. Later intervals are longer.
    lcg_reduce_conflicts: u64 = 1_500, 4;

    // Decision diagrams (`bdd/manager.rs`)

    /// Garbage is collected once the nodes have doubled, and grown by this many more. Up to there
    /// their tables fit the processor's cache, and would gain nothing by it.
    spare_nodes: usize = 1 << 16, 4;

    // Quantified formulas (`solve/qbf`)

    /// A formula and its negation are played in turns of this length: about a millisecond.
    game_turn_ticks: u64 = 100_000, 50;
    /// The effort to drop one part from the blame for a defeat, and the effort for all its parts.
    /// Defeats come by the thousand, so it is far less than for a MaxSAT core.
    defeat_shrink_ticks: (u64, u64) = (20_000, 400_000), (20, 100);
    /// The effort to check a winning move: a fraction of a second, as the answer waits for it.
    move_check_ticks: u64 = 30_000_000, 3_000;
    /// The most literals in all the copies that expansion makes, which keeps them to tens of MB.
    most_expanded_literals: u64 = 4_000_000, 30;
}
