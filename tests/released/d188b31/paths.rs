//! Every public path of the crate at d188b31, with its types' methods and fields. It only has to compile.

macro_rules! has {
    ($($path:ident)::+ { $($item:ident)* }) => { const _: () = { #[allow(unused_imports)] use $($path)::+::{$($item),*}; }; };
}

macro_rules! members {
    ($type:ty: $($method:ident)*; $($field:tt)*) => {
        const _: fn(&$type) = |_value| {
            $(let _ = <$type>::$method;)*
            $(let _ = &_value.$field;)*
        };
    };
}

has!(satlab { Answer Best Budget CheckFailure METHODS Method Options Progress Refusal Run Status
    Task Work });
has!(satlab::Refusal { Convert LeftOut NoMethod NotParallel Quantified TooLarge TooManyVariables
    WrongMethod WrongShape });
has!(satlab::Status { False Invalid Optimal Sat True Unknown Unsat Valid });
has!(satlab::Task { Backbone Count Enumerate MaxSat Qbf Sat Valid });
has!(satlab::check { broken cost evaluate holds_throughout });
has!(satlab::check::drat { Checker Flaw Position });
has!(satlab::check::drat::Flaw { Incomplete Syntax Unjustified });
has!(satlab::check::drat::Position { Line Step });
has!(satlab::convert { ConvertError MAX_COUNTER_CELLS MAX_EXPANSION_STEPS entailment tseitin
    tseitin_negated });
has!(satlab::convert::ConvertError { CountersTooLarge ExpansionTooLarge NotClauses Projected
    Quantified TooLarge WeightTooLarge Weighted });
has!(satlab::convert::forms { Conversion Form Helper Keeps MAX_LITERALS MAX_STEPS Size Step convert
    explain flaw sizes });
has!(satlab::convert::forms::Form { Basic Cnf Counter Dnf Dual ExactThreeCnf Nnf PlaistedGreenbaum
    Switching ThreeCnf Tseitin Weights });
has!(satlab::convert::forms::Keeps { Count Duality Equivalence Optimum Satisfiability });
has!(satlab::formats { Fault Format Hints Location Notice ReadError Reading Target legend locate
    read write });
has!(satlab::formats::Fault { Invalid NestedTooDeep TextTooLong TooManyVariables Unexpected
    UnreadFormat });
has!(satlab::formats::Format { Cnf Formula Qcir Qdimacs Wcnf });
has!(satlab::formats::Target { Dimacs Formula OldWcnf Qcir Qdimacs Wcnf });
has!(satlab::formats::circuit { Circuit MAX_NODES Node });
has!(satlab::formats::dimacs { write });
has!(satlab::formats::language { Notation echo write write_in });
has!(satlab::formats::language::Notation { Ascii Latex Unicode });
has!(satlab::formula { Body Cnf Constraint Dag Formula Lit Names NodeId Op Problem Quantifier
    Relation Var WeightedCnf });
has!(satlab::formula::Body { Cnf Formula Weighted });
has!(satlab::formula::Op { And Const Count Iff Implies Not Or Quantify Var Xor });
has!(satlab::formula::Quantifier { Exists Forall });
has!(satlab::formula::Relation { AtLeast AtMost Exactly });
has!(satlab::generate { GenerateError colouring ksat parity pigeonhole queens });
has!(satlab::generate::GenerateError { BadWidth OutOfRange TooLong TooManyVariables });
has!(satlab::limits { MAX_LISTED_MODELS MAX_LISTED_VALUES MAX_NESTING MAX_TEXT_BYTES MAX_VARIABLES
    });
has!(satlab::molecular { Algorithm Counters Lab MAX_VARIABLES Operation Overflow Settings Step
    TubeId oligonucleotides });
has!(satlab::molecular::Algorithm { Distribution Lipton OgiharaRay });
has!(satlab::molecular::Operation { Append Detect Discard Extract Mix Purify Split Start });
has!(satlab::parallel { BoardSight Conclusion Coordinator JoinSight NodeSight Order Picture Report
    Settings Team Worker });
has!(satlab::parallel::boards { subset_rank });
has!(satlab::parallel::cofactor { Function MAX_TABLE_VARIABLES Split cubes partial_assignments
    substitute });
has!(satlab::parallel::cofactor::Split { Clause Variables });
has!(satlab::registers { Allocation Argument Instruction MAX_OPERATIONS MEMORY_CYCLES Misfit
    Operator });
has!(satlab::registers::Argument { Constant Register });
has!(satlab::registers::Instruction { Compute Load Store });
has!(satlab::registers::Operator { Add Copy Divide Multiply Negate Subtract });
has!(satlab::signal { Diagram Ending Limits Machine MachineError MetaId MetaSignal Ratio Rule
    Segment Simulation Tally });
has!(satlab::signal::Ending { Collisions Halted Precision Signals });
has!(satlab::signal::MachineError { DeclaredTwice NothingMeets SameSpeed SecondRule TooFine });
has!(satlab::signal::cloud { Cloud Estimate Kind MAX_COLLISIONS MAX_LEVELS });
has!(satlab::signal::cloud::Kind { CountSat EnumSat MaxSat OneSolSat QSat Sat });
has!(satlab::signal::text { is_machine read write });
has!(satlab::solve::cdcl { Outcome SHORT_SEARCH_CONFLICTS Solver });
has!(satlab::solve::cdcl::Outcome { Core Model });
has!(satlab::solve::conflict { Conflict });
has!(satlab::solve::enumerate { Row Settings });
has!(satlab::solve::trace { Event MAX_CLAUSES MAX_EVENTS MAX_VARIABLES Settings Trace trace });
has!(satlab::solve::trace::Event { Backjump Conflict Decide Flip Learn Minimize Propagate Refuted
    Resolve Restart Satisfied });
has!(satlab::solve::two_sat { Implications });
has!(satlab::truth { MAX_COLUMNS MAX_COMPRESSED_VARIABLES MAX_VARIABLES TruthTable });

members!(satlab::Answer: ; status model models rows count cost broken winning_move backbone limit
    winner);
members!(satlab::Best: ; model cost broken);
members!(satlab::Budget: new unlimited spend left is_spent;);
members!(satlab::Method: from_name auto; name title summary tasks max_variables shape
    parallel_tasks);
members!(satlab::Options: ; task method seed molecular parallel listing proves member);
members!(satlab::Progress: ; counters share);
members!(satlab::Refusal: is_limit;);
members!(satlab::Run: start concluding can_spread task method notices advance take_rows take_best
    lower_bound is_proving take_proof take_clauses give_clauses progress;);
members!(satlab::Status: name;);
members!(satlab::Task: ALL name from_name default_for;);
members!(satlab::check::drat::Checker: new;);
members!(satlab::convert::forms::Conversion: helper circuit input text dimacs; form problem size
    steps step_count);
members!(satlab::convert::forms::Form: ALL name title keeps from_name has_dimacs;);
members!(satlab::convert::forms::Helper: ; name meaning);
members!(satlab::convert::forms::Keeps: name;);
members!(satlab::convert::forms::Size: ; parts literals helpers);
members!(satlab::convert::forms::Step: ; rule law before after adds circuit);
members!(satlab::formats::Fault: is_limit;);
members!(satlab::formats::Format: ALL name from_name;);
members!(satlab::formats::Hints: format_of; format file_name task);
members!(satlab::formats::Location: ; line column utf8 utf16);
members!(satlab::formats::Notice: ; location message);
members!(satlab::formats::ReadError: ; location fault);
members!(satlab::formats::Reading: ; problem format notices);
members!(satlab::formats::Target: ALL name from_name;);
members!(satlab::formats::circuit::Circuit: ; nodes roots);
members!(satlab::formats::circuit::Node: ; label operands tag marked);
members!(satlab::formats::language::Notation: ALL label from_label;);
members!(satlab::formula::Body: clauses;);
members!(satlab::formula::Cnf: new variable_count clause_count declare_variables add_variable clause
    clauses;);
members!(satlab::formula::Constraint: ; root weight span);
members!(satlab::formula::Dag: add op operands node_count nodes;);
members!(satlab::formula::Formula: hard_roots; dag definitions constraints);
members!(satlab::formula::Lit: from_dimacs to_dimacs var is_positive;);
members!(satlab::formula::Names: count are_numbers name iter find;);
members!(satlab::formula::NodeId: index;);
members!(satlab::formula::Problem: is_quantified is_weighted weight constraint_count; names prefix
    body projection);
members!(satlab::formula::Var: from_index index to_dimacs lit;);
members!(satlab::formula::WeightedCnf: new cnf weights hard_clauses;);
members!(satlab::molecular::Algorithm: ALL name from_name tube_names pseudocode;);
members!(satlab::molecular::Counters: ; mix extract append split purify detect);
members!(satlab::molecular::Lab: new steps steps_done counters last_tube size sample;);
members!(satlab::molecular::Operation: target changes;);
members!(satlab::molecular::Settings: ; stops_early max_strands);
members!(satlab::molecular::Step: ; line clause operation);
members!(satlab::parallel::BoardSight: ; id variables blocked);
members!(satlab::parallel::Coordinator: new join lose receive orders is_finished conclusion activity
    picture progress;);
members!(satlab::parallel::JoinSight: ; boards board_count sizes is_retired);
members!(satlab::parallel::NodeSight: ; path choice variables clauses sample partition children
    models worker has_model is_settled);
members!(satlab::parallel::Picture: ; nodes join map cell_size);
members!(satlab::parallel::Settings: ; split leaf_variables shows);
members!(satlab::parallel::Team: new replace coordinator;);
members!(satlab::parallel::Worker: new obey is_idle work;);
members!(satlab::parallel::cofactor::Function: of_all least_cofactor greatest_cofactor has_cofactor;
    0);
members!(satlab::parallel::cofactor::Split: ALL name from_name;);
members!(satlab::registers::Allocation: formula of_formula new inputs outputs;);
members!(satlab::signal::Diagram: bytes exact; coordinates segments kinds blanks numerators
    numerator_bounds denominators);
members!(satlab::signal::Limits: ; collisions signals precision_bits);
members!(satlab::signal::Machine: declare add_rule place meta_signals meta_signal find rules
    rule_for initial;);
members!(satlab::signal::MetaId: index;);
members!(satlab::signal::MetaSignal: rounded_speed; name speed module);
members!(satlab::signal::Rule: ; inputs outputs);
members!(satlab::signal::Segment: ; meta start end);
members!(satlab::signal::Simulation: new recording machine tally time diagram signals positions;);
members!(satlab::signal::Tally: ; collisions by_rule depth peak_signals);
members!(satlab::signal::cloud::Cloud: describe compile kind machine levels estimate;);
members!(satlab::signal::cloud::Estimate: ; beam levels collisions);
members!(satlab::signal::cloud::Kind: title machine;);
members!(satlab::solve::cdcl::Solver: record_proof take_proof with_seed variable_count
    declare_variables add_clause add_cnf assume solve;);
members!(satlab::solve::conflict::Conflict: start so_far;);
members!(satlab::solve::enumerate::Settings: ; limit dont_cares after);
members!(satlab::solve::trace::Settings: ; is_plain negates seed choices);
members!(satlab::solve::trace::Trace: ; names helpers clauses events);
members!(satlab::solve::two_sat::Implications: of implied_by component model;);
members!(satlab::truth::TruthTable: new variables headings row_count row circuit;);
