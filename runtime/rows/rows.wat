;; plain.ts, two numbers at a time. Addresses count doubles, as they do there.
;; After a change, run `node scripts/assemble.js`.
(module
  (import "heap" "memory" (memory 1))
  (import "heap" "EXPONENTS" (global $EXPONENTS i32))
  (import "heap" "BOUNDS" (global $BOUNDS i32))

  (func (export "weigh")
    (param $flow i32) (param $envelope i32) (param $line i32) (param $count i32) (param $outer f64) (param $p2 f64)
    (result f64)
    (local $at i32) (local $x v128) (local $peak v128)
    (local.set $flow (i32.shl (local.get $flow) (i32.const 3)))
    (local.set $envelope (i32.shl (local.get $envelope) (i32.const 3)))
    (local.set $line (i32.shl (local.get $line) (i32.const 3)))
    (local.set $count (i32.shl (local.get $count) (i32.const 3)))
    (local.set $peak (v128.const f64x2 -inf -inf))
    (loop $nodes
      (local.set $x
        (f64x2.sub
          (f64x2.add (f64x2.splat (local.get $outer)) (v128.load (i32.add (local.get $line) (local.get $at))))
          (f64x2.mul (f64x2.splat (local.get $p2)) (v128.load (i32.add (local.get $flow) (local.get $at))))))
      (v128.store (i32.add (i32.shl (global.get $EXPONENTS) (i32.const 3)) (local.get $at)) (local.get $x))
      (local.set $x (f64x2.add (local.get $x) (v128.load (i32.add (local.get $envelope) (local.get $at)))))
      (v128.store (i32.add (i32.shl (global.get $BOUNDS) (i32.const 3)) (local.get $at)) (local.get $x))
      (local.set $peak (f64x2.pmax (local.get $peak) (local.get $x)))
      (br_if $nodes (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $count))))
    (f64.max (f64x2.extract_lane 0 (local.get $peak)) (f64x2.extract_lane 1 (local.get $peak))))

  (func (export "accumulate")
    (param $data i32) (param $width i32) (param $first i32) (param $last i32) (param $tally i32) (param $subgrid i32)
    (param $inside f64) (param $slopeJK f64) (param $slopeJ f64) (param $slopeK f64) (param $slopeStep f64)
    (local $weights i32) (local $onRim i32) (local $at i32) (local $column i32) (local $next i32)
    (local $x v128) (local $n v128) (local $r v128) (local $r2 v128) (local $r4 v128) (local $term v128)
    (local $sum v128) (local $sumOfSums v128) (local $absolute v128) (local $rim v128)
    (local.set $weights (i32.shl (global.get $EXPONENTS) (i32.const 3)))
    (local.set $onRim (i32.shl (global.get $BOUNDS) (i32.const 3)))
    ;; The factor of the node after the last one; see the sum of sums below.
    (local.set $slopeK
      (f64.add (local.get $slopeK) (f64.mul (local.get $slopeStep) (f64.convert_i32_s (i32.add (local.get $last) (i32.const 1))))))
    (local.set $data (i32.shl (i32.add (local.get $data) (i32.mul (local.get $first) (local.get $width))) (i32.const 3)))
    (local.set $tally (i32.shl (local.get $tally) (i32.const 3)))
    (local.set $width (i32.shl (local.get $width) (i32.const 3)))
    (local.set $first (i32.shl (local.get $first) (i32.const 3)))
    (local.set $last (i32.shl (local.get $last) (i32.const 3)))

    ;; exp(x) = 2^n exp(r), with |r| ≤ ½ log 2 and Taylor's series to r^13. The bounds become a mask of the rim.
    (local.set $at (i32.and (local.get $first) (i32.const -16)))
    (loop $exponentials
      (local.set $x (f64x2.pmin (v128.load (i32.add (local.get $weights) (local.get $at))) (v128.const f64x2 709 709)))
      (local.set $n (f64x2.nearest (f64x2.mul (local.get $x) (v128.const f64x2 1.4426950408889634 1.4426950408889634))))
      (local.set $r
        (f64x2.sub
          (f64x2.sub (local.get $x) (f64x2.mul (local.get $n) (v128.const f64x2 0.6931471803691238 0.6931471803691238)))
          (f64x2.mul (local.get $n) (v128.const f64x2 1.9082149292705877e-10 1.9082149292705877e-10))))
      (local.set $r2 (f64x2.mul (local.get $r) (local.get $r)))
      (local.set $r4 (f64x2.mul (local.get $r2) (local.get $r2)))
      (local.set $term
            (f64x2.add (v128.const f64x2 2.08767569878681e-09 2.08767569878681e-09)
              (f64x2.mul (local.get $r) (v128.const f64x2 1.6059043836821613e-10 1.6059043836821613e-10))))
      (local.set $term
        (f64x2.add
          (f64x2.add
            (f64x2.add (v128.const f64x2 2.48015873015873e-05 2.48015873015873e-05)
              (f64x2.mul (local.get $r) (v128.const f64x2 2.7557319223985893e-06 2.7557319223985893e-06)))
            (f64x2.mul (local.get $r2) (f64x2.add (v128.const f64x2 2.755731922398589e-07 2.755731922398589e-07)
              (f64x2.mul (local.get $r) (v128.const f64x2 2.505210838544172e-08 2.505210838544172e-08)))))
          (f64x2.mul (local.get $r4) (local.get $term))))
      (local.set $term
        (f64x2.add
          (f64x2.add
            (f64x2.add (v128.const f64x2 0.041666666666666664 0.041666666666666664)
              (f64x2.mul (local.get $r) (v128.const f64x2 0.008333333333333333 0.008333333333333333)))
            (f64x2.mul (local.get $r2) (f64x2.add (v128.const f64x2 0.001388888888888889 0.001388888888888889)
              (f64x2.mul (local.get $r) (v128.const f64x2 0.0001984126984126984 0.0001984126984126984)))))
          (f64x2.mul (local.get $r4) (local.get $term))))
      (local.set $term
        (f64x2.add
          (f64x2.add
            (f64x2.add (v128.const f64x2 1.0 1.0)
              (f64x2.mul (local.get $r) (v128.const f64x2 1.0 1.0)))
            (f64x2.mul (local.get $r2) (f64x2.add (v128.const f64x2 0.5 0.5)
              (f64x2.mul (local.get $r) (v128.const f64x2 0.16666666666666666 0.16666666666666666)))))
          (f64x2.mul (local.get $r4) (local.get $term))))
      (v128.store (i32.add (local.get $weights) (local.get $at))
        (v128.and
          (f64x2.gt (local.get $x) (v128.const f64x2 -708 -708))
          (f64x2.mul (local.get $term)
            ;; Adding 2^52 + 1023 leaves the biased exponent in the low bits.
            (i64x2.shl (f64x2.add (local.get $n) (v128.const f64x2 4503599627371519 4503599627371519)) (i32.const 52)))))
      (v128.store (i32.add (local.get $onRim) (local.get $at))
        (f64x2.lt (v128.load (i32.add (local.get $onRim) (local.get $at))) (f64x2.splat (local.get $inside))))
      (br_if $exponentials (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $last))))

    (loop $columns
      (local.set $sum (local.tee $sumOfSums (local.tee $absolute (local.tee $rim (v128.const f64x2 0 0)))))
      (local.set $next (i32.add (local.get $data) (local.get $column)))
      (local.set $at (local.get $first))
      (loop $nodes
        (local.set $term
          (f64x2.mul (v128.load64_splat (i32.add (local.get $weights) (local.get $at))) (v128.load (local.get $next))))
        (local.set $sum (f64x2.add (local.get $sum) (local.get $term)))
        ;; This counts each term once for every node from it to the last, with no multiplication.
        (local.set $sumOfSums (f64x2.add (local.get $sumOfSums) (local.get $sum)))
        (local.set $term (f64x2.abs (local.get $term)))
        (local.set $absolute (f64x2.add (local.get $absolute) (local.get $term)))
        (local.set $rim
          (f64x2.add (local.get $rim)
            (v128.and (local.get $term) (v128.load64_splat (i32.add (local.get $onRim) (local.get $at))))))
        (local.set $next (i32.add (local.get $next) (local.get $width)))
        (br_if $nodes (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $last))))

      (local.set $at (i32.add (local.get $tally) (local.get $column)))
      (local.set $next (i32.add (local.get $at) (i32.mul (local.get $subgrid) (local.get $width))))
      (v128.store (local.get $next) (f64x2.add (v128.load (local.get $next)) (local.get $sum)))
      (local.set $at (i32.add (local.get $at) (i32.mul (i32.const 4) (local.get $width))))
      (v128.store (local.get $at)
        (f64x2.add (v128.load (local.get $at)) (f64x2.mul (f64x2.splat (local.get $slopeJK)) (local.get $sum))))
      (local.set $at (i32.add (local.get $at) (local.get $width)))
      (v128.store (local.get $at)
        (f64x2.add (v128.load (local.get $at)) (f64x2.mul (f64x2.splat (local.get $slopeJ)) (local.get $sum))))
      (local.set $at (i32.add (local.get $at) (local.get $width)))
      (v128.store (local.get $at)
        (f64x2.add (v128.load (local.get $at))
          (f64x2.sub
            (f64x2.mul (f64x2.splat (local.get $slopeK)) (local.get $sum))
            (f64x2.mul (f64x2.splat (local.get $slopeStep)) (local.get $sumOfSums)))))
      (local.set $at (i32.add (local.get $at) (local.get $width)))
      (v128.store (local.get $at) (f64x2.add (v128.load (local.get $at)) (local.get $absolute)))
      (local.set $at (i32.add (local.get $at) (local.get $width)))
      (v128.store (local.get $at) (f64x2.add (v128.load (local.get $at)) (local.get $rim)))
      (br_if $columns (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 16))) (local.get $width))))))
