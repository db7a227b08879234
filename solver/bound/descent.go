package bound

import "math"

const (
	// Step sizes are shares of the scale.
	firstStep, lastStep = 0.35, 0.0002
	// Prices that touch many links move by a share of the step size.
	timeStep, turnStep = 0.3, 0.5

	// mostMiss limits the price of a second left undriven, in seconds of driving.
	mostMiss = 1000

	firstAllowed, leastAllowed, allowedGrowth = 16, 3, 1.07
)

// descent moves each price against its constraint's excess, by ever shorter steps.
type descent struct {
	*relaxation
	prices prices
	// allowed limits each link's passes while prices are sought, so that a small error in them
	// makes a small excess. It grows while the link wants more.
	allowed []float64
	passes  []float64
	// inflow is how much oftener each node is entered than left.
	inflow []float64

	timeTrend, missTrend trend
	potentialTrend       []trend
	oddTrend, turnTrend  []trend

	meanTime float64
	// lowest and highest limit the price of time.
	lowest, highest float64
	// leastScale stands in for that price in scale, where time is plentiful.
	leastScale float64
}

// trend remembers a constraint's recent excesses.
type trend struct{ mean, size float64 }

// follow takes in a new excess, and returns the direction of the recent ones, about from -1 to 1.
func (t *trend) follow(excess, unit float64) float64 {
	t.mean = 0.8*t.mean + 0.2*excess + tiny
	t.size = 0.9*t.size + 0.1*max(math.Abs(excess), unit)
	return t.mean / max(t.size, unit)
}

// tiny keeps means that die away from becoming subnormal floats, which are slow.
const tiny = 1e-30

func newDescent(r *relaxation) *descent {
	links, nodes := len(r.links), len(r.nodes)
	d := &descent{
		relaxation: r,
		prices: prices{
			potential: make([]float64, nodes), turnSum: make([]float64, nodes),
			odd: make([]float64, 2*links), turn: make([]float64, 2*links),
		},
		allowed: make([]float64, links), passes: make([]float64, links), inflow: make([]float64, nodes),
		potentialTrend: make([]trend, nodes), oddTrend: make([]trend, 2*links), turnTrend: make([]trend, 2*links),
	}
	var time, benefit float64
	for i, l := range r.links {
		time, benefit = time+l.time, benefit+l.benefit
		d.highest = max(d.highest, 2*l.benefit/l.time)
		d.allowed[i] = firstAllowed
	}
	d.meanTime, d.prices.time = time/float64(links), benefit/time
	d.lowest, d.leastScale = d.prices.time/1e6, d.prices.time/100
	if r.undriven > 0 {
		d.prices.miss = d.prices.time
	}
	return d
}

// startAt sets the price of time. If spare time can all go to one loop, the loop's rate is that
// price, and the descent would find it only slowly.
func (d *descent) startAt(timePrice, loopRate float64) {
	if loopRate > 0 {
		d.lowest, timePrice = loopRate, loopRate
		// The relaxation sees only some delays and bans, so it may find a richer loop.
		if d.undriven == 0 && !d.graph.HasTurns {
			d.highest = loopRate
		}
	}
	d.prices.time = min(max(timePrice, d.lowest), d.highest)
}

// step does one round, when a share done of all the work is spent.
func (d *descent) step(done float64) {
	stepSize := firstStep * math.Pow(lastStep/firstStep, done*done)
	driving, undriven := d.choosePasses()
	p := &d.prices
	before := d.scale()
	rise := d.timeTrend.follow(driving/d.time-1, 0.01)
	if rise > 0 { // long steps make excess driving by themselves, which a higher price would not cure
		rise *= min(1, 0.2+2*done)
	}
	p.time *= math.Exp(timeStep * stepSize * rise)
	p.time = min(max(p.time, d.lowest), d.highest)
	growth := d.scale() / before
	if d.undriven > 0 {
		p.miss *= growth * math.Exp(timeStep*stepSize*d.missTrend.follow(undriven/d.undriven-1, 0.01))
		p.miss = min(max(p.miss, d.leastScale/1e4), mostMiss*d.scale()/d.meanTime)
	}
	for v := range d.nodes {
		d.repriceNode(v, growth, stepSize*d.scale())
	}
}

// scale is what a link of mean length costs. All prices follow it, so that a swing in the price of
// time leaves their proportions alone.
func (d *descent) scale() float64 { return max(d.prices.time, d.leastScale) * d.meanTime }

// choosePasses lets each link choose, and returns the time that they drive and leave undriven.
func (d *descent) choosePasses() (driving, undriven float64) {
	for i := range d.links {
		l := &d.links[i]
		allowed := min(math.Floor(d.allowed[i]), l.most)
		passes, _ := d.bestPasses(i, &d.prices, allowed)
		if passes >= allowed-1 && passes > 1 {
			d.allowed[i] = min(d.allowed[i]*allowedGrowth, l.most+leastAllowed)
		} else {
			d.allowed[i] = max(d.allowed[i]/allowedGrowth, leastAllowed)
		}
		d.passes[i] = passes
		driving += passes * l.time
		if passes == 0 {
			undriven += l.miss
		}
		if !l.oneWay {
			passes = math.Copysign(passes, d.prices.rise(l))
		}
		d.inflow[l.to] += passes
		d.inflow[l.from] -= passes
	}
	return driving, undriven
}

func (d *descent) repriceNode(v int, growth, stepSize float64) {
	n, p := &d.nodes[v], &d.prices
	p.potential[v] = growth*p.potential[v] - stepSize*d.potentialTrend[v].follow(d.inflow[v]+n.starts-n.ends, 1)
	d.inflow[v] = 0

	ends, through := d.ends[n.first:n.last], n.starts+n.ends
	_, flipped := d.oddEnds(n, p)
	for _, end := range ends {
		through += d.passes[end/2]
		excess := float64(int64(d.passes[end/2]) & 1)
		if p.odd[end] > 0 != (end == flipped) {
			excess--
		}
		p.odd[end] = growth*p.odd[end] + stepSize*d.oddTrend[end].follow(excess, 1)
	}
	if n.mayUTurn {
		return
	}
	p.turnSum[v] = 0
	for _, end := range ends {
		own := d.passes[end/2]
		if l := &d.links[end/2]; l.from == l.to {
			if own *= 2; end&1 == 1 {
				continue
			}
		}
		p.turn[end] = max(0, growth*p.turn[end]+turnStep*stepSize*d.turnTrend[end].follow(2*own-through, 1))
		p.turnSum[v] += p.turn[end]
	}
}
