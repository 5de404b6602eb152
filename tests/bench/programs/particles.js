class Particle {
  constructor(x, y, vx, vy) {
    this.x = x;
    this.y = y;
    this.vx = vx;
    this.vy = vy;
    this.bounces = 0;
  }
  step(dt) {
    this.vy -= 9.8 * dt;
    this.x += this.vx * dt;
    this.y += this.vy * dt;
    if (this.y < 0) {
      this.y = -this.y;
      this.vy = -this.vy * 0.9;
      this.bounces++;
    }
  }
  energy() {
    return 0.5 * (this.vx * this.vx + this.vy * this.vy) + 9.8 * this.y;
  }
}

const particles = [];
for (let i = 0; i < 1000; i++) particles.push(new Particle(0, 1 + (i % 50), i % 7, 0));
let energy = 0;
for (let round = 0; round < 1000; round++) {
  for (let i = 0; i < particles.length; i++) {
    particles[i].step(0.01);
    energy += particles[i].energy();
  }
}
let bounces = 0;
for (const particle of particles) bounces += particle.bounces;
print(`${energy.toFixed(0)} ${bounces}`);
