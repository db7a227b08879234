package tuning

// ForTurns returns the numbers for a problem with delays, bans or penalties. Turning round makes a dead
// end so dear there that a car may shed all of its own, and must be able to take them back.
func ForTurns() *Parameters {
	p := Default()
	p.Lagrangian.CurvatureFloor, p.Balance.MissingShare = 1, 50
	// Moves on walks find which way round a loop is quicker, so they get more of the time.
	p.Unordered.BalanceShare = 0.6
	return p
}

// Default returns the numbers for any other problem.
func Default() *Parameters {
	return &Parameters{
		Schedule: Schedule{
			SmallProblem: 400, IterationsPerSecond: 4e5, FirstRound: 8, FirstShare: 0.25,
			Pursuit:    [3]Pursuit{{Overrun: 0.015, Share: 0.85}, {Overrun: 0.06, Share: 0.5}, {Overrun: 0.25, Share: 0.15}},
			Shrinkable: 3, Regroup: 0.1, RegroupAllowance: 0.03, PatienceRounds: 200, PatienceIterations: 1_000_000, EpochsPerRound: 400, LongestEpoch: 8000,
			ClosingEpochs: 10, NearlyFits: 0.005, GraceEpochs: 12, CurvatureEpochs: 0.8, StiffestCurvature: 0.02,
			StripeWidth: 30, VaryShare: 0.04, SmallSpread: 2.5,
		},
		Ordered: Round{
			BalanceShare: 0.3, OrderShare: 0.08, BalanceCooling: Cooling{1, 0.1}, OrderCooling: Cooling{0.5, 0.2}, WalkCooling: Cooling{0.25, 0.06},
			CloseAt: 0.9, FadeAt: 0.96, Curvature: 0.005, Penalty: 1000,
		},
		Unordered: Round{
			BalanceShare: 0.85, BalanceCooling: Cooling{0.8, 0.05}, WalkCooling: Cooling{0.06, 0.02},
			CloseAt: 0.6, FadeAt: 0.85, Curvature: 0.01, Penalty: 1000, CoverSteering: 0.05,
		},
		Small: Round{
			BalanceShare: 0.4, BalanceCooling: Cooling{1, 0.15}, WalkCooling: Cooling{0.5, 0.05},
			CloseAt: 0.7, FadeAt: 0.75, Curvature: 0.08, Margin: 0.3, Overtime: 0.5, Penalty: 2, LeastMultiplier: 0.001,
		},
		Warm: Round{WalkCooling: Cooling{0.1, 0.04}, CloseAt: 0.6, FadeAt: 0.9, Curvature: 0.02, Penalty: 1000},
		Length: Length{
			UsualWork: 300_000, Growth: 0.75, LeastWork: 150_000, Extension: 3, MostExtensions: 2, FirstGain: 0.08, LaterGain: 0.02,
			EarlyShare: 0.05, WarmEpochs: 80,
		},
		Lagrangian: Lagrangian{
			Step: 0.3, UnsteeredCurvature: 0.002, Scarce: 100, PenaltyRise: 1.1, PenaltyFall: 0.99,
			FreeEpochs: 30, PenalisedEpochs: 16, FirstOvertime: 0.5, OvertimeGrowth: 1.6,
			TurnTemperature: 0.6, SteeringCap: 2, PartialSteering: 4,
		},
		Steering: Steering{Outside: 0.7, Shared: 3, Again: 0.5, UsualLaps: 2.2, MostStrictness: 16},
		Start:    Start{UsualCover: 1.3, MostPasses: 8, CommuteCost: 1.6},
		Balance: Balance{
			MovesPerIteration: 4, MovesPerEdge: 4, TradeShare: 25, DoubleShare: 20, ChainShare: 20, TwiceShare: 15,
			TurnsSaved: 3, LongestDouble: 12, LongestChain: 16, ChainReach: 40, ConnectedReach: 1000, AttachTries: 24, AttachReach: 2000,
		},
		Walk: Walk{
			FlipShare: 55, RebuildShare: 8, InsertShare: 3, LateShare: 50, Optimism: 0.5, TurnsSaved: 3, Tenure: 1, Aspiration: true, FrequencyCost: 0.3,
			MostFlips: 4, MostVisits: 12, SecondCuts: 6, LongestDrop: 40, UsualReversal: 64, RuinSteps: 4,
			ReachToWanted: 48, ReachToRejoin: 160, ReachToInsert: 4000, RepeatCost: 0.15,
		},
		Pool: Pool{LongestRoute: 40, BuildEvery: 30, WeightRise: 0.15, WeightFall: 0.1, Tenure: 2},
	}
}
