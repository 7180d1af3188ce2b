# Draws the tables of picture_data.cpp into the folder given as the argument.
labels = system("cut -d ' ' -f 1 times.dat | tr '\\n' ' '")
forward = "#4c78a8"
reverse = "#e4762b"
set border 3 linecolor "#666666"
set tics nomirror out scale 0.5
unset key

style = "font 'sans-serif,11' noenhanced background 'white'"

set terminal svg size 1000,1240 @style
set output ARG1 . "/densities.svg"
set multiplot layout 8,5
set style fill solid 0.45 noborder
set boxwidth 1 relative
unset ytics
set border 1
do for [label in labels] {
  file = "density_" . label . ".dat"
  set autoscale
  stats file using 1 nooutput
  span = STATS_max - STATS_min
  unit = 10.0 ** floor(log10(span / 2))
  step = unit * (span / unit > 10 ? 5 : span / unit > 4.5 ? 2 : 1)
  step = STATS_records == 2 ? 1 : step
  set xtics step offset 0,0.5
  margin = 0.6 * span / (STATS_records - 1)
  set title label offset 0,-0.8
  stats file using 3 nooutput name "Y"
  plot [STATS_min - margin:STATS_max + margin] [0:1.1 * Y_max] \
    file using 1:2 with boxes linecolor rgb forward, \
    file using 1:3 with lines linewidth 1.3 linecolor "black"
}
unset multiplot

set terminal svg size 1000,640 @style
set output ARG1 . "/mirror.svg"
set multiplot layout 4,1
set border 3
set autoscale
set xtics 10
set lmargin 8
set arrow from 50.5, graph 0 to 50.5, graph 1 nohead dashtype 2 linecolor "#666666"
do for [label in "first_passage tdr_normal gamma poisson"] {
  file = "mirror_" . label . ".dat"
  set autoscale
  stats file using 2 nooutput
  step = 10.0 ** floor(log10((STATS_max - STATS_min) / 2))
  set ytics 2 * step nomirror out scale 0.5
  set title label . ": 50 calls forward, then undone" offset 0,-0.6
  plot [0:101] file index 0 with linespoints pointtype 7 pointsize 0.4 linecolor rgb forward, \
    file index 1 with linespoints pointtype 7 pointsize 0.4 linecolor rgb reverse
}
unset multiplot
unset arrow

set terminal svg size 1000,420 @style
set output ARG1 . "/times.svg"
unset title
set key top left reverse Left
set ylabel "nanoseconds a call"
set xtics rotate by 60 right scale 0 offset 0,0
set ytics autofreq
set grid ytics linecolor "#dddddd" linetype 1
set style fill solid 1 noborder
set style data histograms
set style histogram clustered gap 1
plot [-1:words(labels)] [0:] "times.dat" using 2:xtic(1) title "forward" linecolor rgb forward, \
  "" using 3 title "reverse" linecolor rgb reverse
