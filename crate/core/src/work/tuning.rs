//! Every interval, threshold and share of the solvers, in one table. None affects an answer.
//!
//! A row has two values: the one that ships, and one so small that a formula of a few dozen
//! variables goes through the technique again and again. Tests run with both.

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
    // Clause learning: the schedule

    /// A search counts as long after this many conflicts. Course exercises end well before, and so
    /// never pay for setting up the techniques of a long search.
    short_search_conflicts: u64 = 1_000, 1;
    /// A long search pauses this often, for techniques and shared clauses. A pause drops every
    /// guess, so it must be rare beside restarts.
    pause_interval_conflicts: u64 = 1_000, 2;
    /// For each member of a race in turn: whether its focused mode decides by the queue, and how
    /// many times as long its stable mode is. The first is the balanced one that runs alone.
    member_styles: [(bool, u64); 4] =
        [(true, 1), (false, 3), (true, 0), (false, 1)], [(true, 1), (false, 3), (true, 0), (false, 1)];
    /// The highest glue of a clause that is passed to other members. Few clauses are this good, so
    /// that imports do not crowd out a member's own.
    shared_glue: u32 = 3, 4;
    /// The most literals in such a clause. A longer one seldom forces anything for another member.
    shared_length: usize = 24, 6;

    // Clause learning: decisions and restarts

    /// What is left of an activity after a conflict: a memory of about twenty, as in MiniSat.
    activity_decay: f64 = 0.95, 0.5;
    /// The length of the first focused mode, and of the first stable one. Later ones grow with the
    /// square of their number, so each mode comes early and yet gets time to go deep.
    first_mode_conflicts: u64 = 2_000, 2;
    /// The unit of Luby's sequence in stable mode: long enough for a near-model to grow.
    luby_unit_conflicts: u64 = 512, 1;
    /// The conflicts that the recent glue is a mean of: enough to even out single clauses.
    recent_glue_window: u64 = 32, 1;
    /// The same for the usual glue, which must hardly move within one restart.
    usual_glue_window: u64 = 16_384, 8;
    /// Focused mode restarts when the recent glue is this much above the usual. Less is noise.
    restart_margin: f64 = 1.1, 1.0;
    /// The fewest conflicts between such restarts, so that each gets further than the last.
    least_restart_conflicts: u64 = 2, 1;
    /// Phases are reset after this many conflicts, times the number of resets so far. Growing
    /// intervals let each new start get further.
    rephase_interval_conflicts: u64 = 1_000, 1;
    /// Local search's share of the search's ticks. It is wasted on unsatisfiable input, so it is small.
    walk_percent: u64 = 3, 50;
    /// The same where hardly a clause is a pair, as in random formulas. Many of those yield to nothing else.
    unstructured_walk_percent: u64 = 30, 50;
    /// That is where there are this many clauses for each pair. Encodings of circuits and puzzles have two or three.
    unstructured_clauses_a_pair: usize = 50, 5;
    /// Each clause that a flip breaks makes it this many times less likely: a base, and so much for
    /// each word of a mean clause. Three literals give 2.5, near the best for probSAT on 3-SAT.
    walk_greed: (f64, f64) = (1.5, 0.25), (1.5, 0.25);

    // Clause learning: the learnt clauses

    /// Reduction comes after this many conflicts, times the root of the number of reductions. So
    /// the store stays small, and still grows without bound, which makes the search complete.
    reduce_interval_conflicts: u64 = 500, 1;
    /// A clause of this glue or less is never forgotten: Audemard and Simon's glue clauses.
    permanent_glue: u32 = 2, 1;
    /// Up to this glue, a clause is safe for as long as it keeps being used: Oh's second tier.
    protected_glue: u32 = 6, 2;
    /// The share of the other clauses that a reduction forgets. It beat 75 on the benchmark.
    forgotten_percent: usize = 85, 85;
    /// Vivification comes at every so many pauses, so that it has enough new clauses to share guesses.
    vivify_interval_pauses: u64 = 4, 1;
    /// Its share of the search's ticks. Shorter clauses speed up all that follows, but 25 was no faster.
    vivify_percent: u64 = 15, 100;
    /// The highest glue that it tries: that of the clauses that are likely to be kept.
    vivified_glue: u32 = 6, 6;
    /// Clauses up to this glue go first, as its ticks seldom last for all.
    first_vivified_glue: u32 = 3, 2;

    // Simplification

    /// Gates are not sought in more literals than this, as their tables would take hundreds of MB.
    most_gate_literals: usize = 8_000_000, 1_000;
    /// Three variables are joined with this many other triples that share two of them. In a gate
    /// there are one or two.
    most_gate_partners: usize = 4, 2;
    /// The effort for merging gates, for each literal: enough to read each gate several times.
    congruence_ticks_a_literal: u64 = 200, 200;
    /// The least effort for a round of probing: some milliseconds.
    probe_ticks: u64 = 1_000_000, 100;
    /// It also gets this share of the search's ticks. Later rounds find little.
    probe_percent: u64 = 2, 20;
    /// A round of simplification comes after this many conflicts, times the square of the number of rounds. The
    /// first round finds most of what there is to find.
    elimination_interval_conflicts: u64 = 6_000, 1;
    /// How many more clauses than it removes an elimination may make, round by round. Free gains
    /// come first, and only a search that goes on pays with more clauses.
    elimination_slacks: [usize; 4] = [0, 4, 8, 16], [0, 4, 8, 16];
    /// The least effort for a round: a fraction of a second, which finishes small inputs.
    elimination_ticks: u64 = 20_000_000, 300;
    /// A round also gets this share of all ticks so far, so that its cost stays in proportion.
    elimination_percent: u64 = 5, 1;
    /// The least effort before counting and QBF. It is twice a round's, as there is only one.
    preprocessing_ticks: u64 = 40_000_000, 1_000;
    /// Either gets this much more for each literal: a few passes over a large input.
    simplify_ticks_a_literal: u64 = 40, 20;
    /// A variable with more pairs of clauses than this stays. It would hardly ever be within bounds.
    most_resolved_pairs: usize = 2_000, 100;
    /// A resolvent may be this long, or as long as a parent. Longer ones seldom propagate.
    longest_resolvent: usize = 20, 6;
    /// The same before a hard count, where each variable that goes may halve the search.
    longest_counted_resolvent: usize = 40, 8;
    /// A literal with more opposite clauses than this is not tried as blocked. One would spoil it.
    most_blocking_partners: usize = 1_000, 6;
    /// A clause whose rarest variable has more clauses than this is not compared with them, which
    /// keeps subsumption linear.
    most_subsumption_candidates: usize = 2_000, 30;
    /// How many clauses are tried as the first of a definition's truth table. A gate has few.
    most_definition_tables: usize = 8, 2;
    /// A clause with more literals than this is wide: work for each literal must not read them all.
    /// Up to here that square is a few milliseconds, and the usual rules do better.
    wide_clause: usize = 500, 4;

    // Parity and counting arguments

    /// They are first sought after this many ticks of search, and so many more for each literal or
    /// node of the input: some milliseconds, by which a course exercise has ended.
    structure_delay_ticks: (u64, u64) = (1_000_000, 10), (50, 0);
    /// And so many for each variable. They load the clauses a second time, which a search that only
    /// passes over a large input should not pay for.
    structure_delay_ticks_a_variable: u64 = 50, 0;
    /// From then on the search and they take turns of these lengths, until they give up.
    structure_turn_ticks: (u64, u64) = (300_000, 100_000), (20, 2_000);
    /// The effort for Gaussian elimination, and more for each equation: enough for a random system of
    /// some thousand variables, and for chains of any length.
    gauss_ticks: (u64, u64) = (100_000_000, 3_000), (2_000, 100);
    /// What elimination leaves gets a search of its own only with no more other clauses than this for
    /// each xor-gate. Otherwise parity is hardly what makes the problem hard.
    most_clauses_a_link: usize = 20, 100;
    /// The effort to find pigeons, and more for each literal. Where there are some, it takes a few passes.
    pigeon_ticks: (u64, u64) = (2_000_000, 30), (20_000, 10);
    /// How many groups round a literal are grown, of which the largest is its hole. A queen's square is in four.
    most_hole_tries: usize = 8, 3;
    /// Up to this many rivals of a literal are ranked by how many of the others they exclude, which is quadratic.
    most_ranked_rivals: usize = 200, 8;
    /// Beside a choice that is wider than this, pairs are taken for parts of an encoding, and not for pigeons.
    widest_pigeon_beside_pairs: usize = 6, 4;
    /// A helper that links the parts of a choice is in no more than this many clauses with either sign.
    most_linked_clauses: usize = 4, 4;

    // Counting

    /// The size of the cache of components and their circuit: a quarter of what WebAssembly can address.
    count_cache_bytes: usize = 1 << 30, 4_000;
    /// The effort to tell whether the other variables define one, and that for all: a fraction of a second.
    support_ticks: (u64, u64) = (200_000, 40_000_000), (300, 100_000);
    /// The same for dropping one literal, and for a pass over all.
    shortening_ticks: (u64, u64) = (100_000, 20_000_000), (300, 100_000);
    /// Preparation ends once the bags' truth tables have no more rows than this, which are soon counted.
    short_count_rows: f64 = 1e7, -1e9;
    /// The effort for a search before those rounds. A tight puzzle has a dear tree but few solutions,
    /// and is counted in less than they would take.
    count_trial_ticks: u64 = 20_000_000, 1_000;
    /// How many more clauses than it removes an elimination may make, step by step of it.
    count_slacks: [usize; 10] = [0, 4, 16, 32, 32, 64, 64, 64, 64, 64], [0, 4, 16, 32, 32, 64, 64, 64, 64, 64];
    /// They end when one leaves this share of the variables.
    count_round_percent: usize = 98, 98;
    /// Marginals keep every variable from being eliminated, so they are given for no more than this many.
    most_marginals: usize = 2_000, 2_000;
    /// The most effort for all marginals: a second or two.
    marginal_ticks: u64 = 300_000_000, 300_000_000;
    /// The least effort for a tree decomposition, and the most for seeking a better one: a fraction
    /// of a second. What is not eliminated by then makes one bag.
    decomposition_ticks: u64 = 30_000_000, 400;
    /// It gets this much more for each literal, which is enough for a narrow input of any length.
    decomposition_ticks_a_literal: u64 = 200, 10;
    /// Links are not counted for a variable with more neighbours. No search could finish such a bag.
    most_counted_neighbours: usize = 64, 5;
    /// A variable with more neighbours keeps them in a tree, since reading a list would then cost more.
    most_listed_neighbours: usize = 500, 3;
    /// In a graph of up to this many variables, every one queues, which varies the trees most. In a
    /// larger one the queue would be most of the work.
    most_queued_variables: usize = 2_000, 11;
    /// A longer clause links its variables in a chain, not each to each, which would be quadratic.
    longest_clique: usize = 100, 3;
    /// Fewer links than this are added at random: enough for each try to break near-ties its own way.
    decomposition_noise: u32 = 3, 3;
    /// The tree's whole depth is worth the cube of its narrowness, times this. So a wide tree only
    /// breaks ties, and a narrow one outweighs every other score.
    decomposition_weight: f64 = 5.0, 5.0;
    /// A piece of the tree is halved if it has more nodes than this, times the rows of two bags.
    uncut_piece_nodes: u64 = 4, 0;

    // Listing and backbones

    /// After each success, listing guesses this many times as far before it asks the solver. A few
    /// questions then cover any number of variables.
    listing_stride_growth: usize = 4, 2;
    /// The effort to mend a model after one flip, and to find a candidate near it. It covers some
    /// dozens of flips, and is little beside a search.
    repair_ticks: u64 = 1_000, 60;

    // MaxSAT

    /// The first turn of the cores, in which easy inputs end. Turns double up to the second number, a
    /// fraction of a second, so that no search waits long for another's finds.
    core_turn_ticks: (u64, u64) = (2_000_000, 30_000_000), (100, 10_000);
    /// Up to this size the cores have their first turn before local search is set up.
    small_maxsat_literals: usize = 20_000, 120;
    /// Another search's turn, as a share of the cores': while it is idle, even with them, and eager.
    turn_percents: [u64; 3] = [12, 100, 600], [50, 100, 300];
    /// Local search counts as fruitful for this long after a find, and for as long again as it took.
    walk_patience_ticks: u64 = 40_000_000, 200;
    /// It shows its best model this often: every few milliseconds.
    showing_ticks: u64 = 1_000_000, 100;
    /// The flips of one round, and more for each variable.
    walk_round_flips: (u64, u64) = (10_000, 20), (4, 0);
    /// Tabu search reads every variable's score at each flip, so it is for no more than this many.
    most_tabu_variables: usize = 2_000, 2_000;
    /// A flip stays tabu for one more step for each this many variables, or up to twice that.
    variables_a_tenure: usize = 24, 4;
    /// Clause weighting picks the best of this many flips that gain.
    walk_samples: usize = 30, 2;
    /// This share of its escapes flip a variable at random, which breaks cycles.
    walk_noise_percent: usize = 2, 20;
    /// Under tabu search a hard clause counts as this many soft ones of the mean weight.
    tabu_hard_penalty: f64 = 4.0, 4.0;
    /// Under clause weighting, one that stays broken gains this share of such a soft one.
    hard_penalty_growth: f64 = 0.3, 0.3;
    /// A soft clause's penalty grows to this many times its first: without hard clauses, and against them.
    soft_penalty_limits: [f64; 2] = [3.0, 10.0], [3.0, 10.0];
    /// This many soft clauses gain at a time, so that a step takes no longer in a large problem.
    most_raised_penalties: usize = 20, 2;
    /// Branch and bound copies the clauses at each node, so it is for no more literals than this.
    most_branching_literals: usize = 40_000, 130;
    /// It is eager while its tree is projected to take fewer ticks than this. Early projections are far too high.
    promising_tree_ticks: f64 = 1e14, 1e5;
    /// The effort for one step to a neighbouring model. One that needs more is no neighbour.
    neighbour_ticks: u64 = 300_000, 50;
    /// With fewer assumptions than this, a search for each core is cheap, and gives better cores.
    harvest_from: usize = 1_000, 3;
    /// The effort of a harvest for each assumption, which keeps it linear.
    harvest_ticks: u64 = 500, 60;
    /// A longer core is likely to shrink, so a harvest leaves it to the search.
    longest_harvested_core: usize = 6, 3;
    /// The effort to drop one literal from a core, and to drop them all. The cheap drops are most.
    core_shrink_ticks: (u64, u64) = (200_000, 10_000_000), (60, 400);
    /// The effort to show that a core must fail once more, and that for all cores that wait. What is
    /// not found here is found by the next search.
    core_exhaust_ticks: (u64, u64) = (1_000_000, 50_000_000), (400, 2_000);
    /// The effort for each pass that looks for groups before the search: a fraction of a second.
    grouping_ticks: u64 = 20_000_000, 400;

    // Decision diagrams

    /// A collection is due once the nodes have doubled, and grown by this many more. Up to there
    /// their tables fit the processor's cache, and would gain nothing by it.
    spare_nodes: usize = 1 << 16, 4;

    // Quantified formulas

    /// A circuit and its negation are played in turns of this length: about a millisecond.
    game_turn_ticks: u64 = 100_000, 50;
    /// The effort to drop one part from a defeat, and to drop them all. Defeats come by the
    /// thousand, so it is far less than for a core.
    defeat_shrink_ticks: (u64, u64) = (20_000, 400_000), (20, 100);
    /// The effort to check a winning move: a fraction of a second, as the answer waits for it.
    move_check_ticks: u64 = 30_000_000, 3_000;
    /// The most literals in all the copies that expansion makes, which keeps them to tens of MB.
    most_expanded_literals: u64 = 4_000_000, 30;
}
