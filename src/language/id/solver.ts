export const solver = {
  "plan.sentences": "{first} {second}",
  "plan.startsDisagree":
    "Rencana-rencana awal tidak semuanya berakhir pada optimum yang sama. Inilah yang terbaik yang ditemukan.",
  "plan.negativeCost":
    "Biaya {item} bernilai negatif. Periksa harganya, kecuali memang dimaksudkan sebagai penghematan.",
  "plan.negativeState":
    '{name} menjadi negatif pada t = {time, number, time}. Jika bukan jumlah orang, tandai variabel keadaan itu dengan "signed: true".',
  "plan.negativeHeadCount":
    "{name} menjadi negatif pada t = {time, number, time}. Jumlah orang tidak mungkin negatif: yang keluar dari {name} melebihi isinya, jadi periksa aliran keluarnya.",
  "plan.terminalUndefined": "objective.terminal bukan bilangan (NaN atau tak hingga) pada t = {time, number, time}.",

  "plan.residual":
    "Sapuan maju-mundur tidak konvergen: syarat minimum meleset sebesar {error, number, figure2}. Coba lebih banyak rencana awal atau batas kendali yang lebih sempit, dan pastikan setiap kendala dapat dipenuhi dengan sedikit kelonggaran.",
  "plan.textbook":
    "Sapuan maju-mundur versi buku teks tidak konvergen: syarat minimum meleset sebesar {error, number, figure2}. Gunakan faktor redaman yang lebih {falling, select, true {besar} other {kecil}}, atau metode bawaan.",
  "plan.concave":
    'H tidak konveks terhadap suatu kendali, dan tingkat lain memberikan H yang lebih rendah. Rencana terbaik mungkin berganti makin cepat di antara dua tingkat; kendali bertangga ("every") memiliki optimum sejati.',
  "plan.illScaled":
    "Kendali mengubah besaran suatu kendala kurang dari sepersejuta nilainya, terlalu kecil untuk menegakkan kendala itu. Kurangkan bagian yang tidak dapat berubah dari besaran dan dari batasnya.",
  "plan.breach": "Suatu kendala dilanggar sebesar {error, number, figure2} kali nilainya.",
  "plan.complementarity": "Pengali Lagrange tidak sesuai dengan kendala yang aktif ({error, number, figure2}).",
  "plan.stepError": "Membagi dua langkah RK4 masih mengubah hasil sebesar {error, number, figure2}.",
  "plan.meshError":
    "Kendali dengan lebih banyak titik simpul masih dapat menghemat {error, number, figure2} kali nilai fungsi tujuan.",
  "plan.smoothingError":
    "Penghalusan sudut pada min, max, dan abs masih mengubah hasil sebesar {error, number, figure2}. Tulis kapasitas sebagai kendala, atau gunakan rumus yang mulus seperti K*x/(K + x).",
  "plan.replayBreach":
    "Simulasi ulang independen dengan odex tidak membenarkan rencana ini: suatu kendala dilanggar sebesar {error, number, figure2}.",
  "plan.replayDiffers":
    "Simulasi ulang independen dengan odex tidak membenarkan rencana ini: hasilnya berbeda sebesar {error, number, figure2}.",

  "plan.infeasible": "Tidak ada rencana yang memenuhi {limits}.",
  "plan.missed": "{subject, select, statusQuo {Skenario ini} other {Rencana tetap ini}} tidak memenuhi {limits}.",
  "plan.shortfall":
    "{limit}: {verb, select, reached {yang tercapai adalah} nearest {nilai terdekat yang dapat dicapai adalah} other {nilai terdekat yang dapat dicapai dalam kendala-kendala lain adalah}} {reached, number}",
  "plan.limit":
    '"{name}" ({bound}{over, select, average { secara rata-rata} share { pada {share, number, percent} sampel} other {}})',
  "plan.amount": "{amount, number}",
  "plan.nor": "{first}; maupun {rest}",
  "plan.moreLimits": "{count, number} kendala lain",
  "plan.obstacles": "Penghalangnya adalah {obstacles}.",
  "plan.obstacle":
    '{kind, select, limit {kendala "{name}"} rise {batas laju kenaikan {name} ("rise")} fall {batas laju penurunan {name} ("fall")} min {batas bawah {name} ("min")} other {batas atas {name} ("max")}}',

  "robust.nothingToChoose":
    '"robust" tidak berpengaruh pada rencana tanpa kendali yang dioptimalkan: hasilnya adalah hasil pada nilai yang dinyatakan.',
  "robust.fallsShort":
    '"{name}" hanya terpenuhi pada {chance, number, percent} sampel baru, bukan {asked, number, percent} seperti yang diminta. Susun rencana dengan lebih banyak sampel.',
  "robust.failedDraws":
    "{count, number} dari {draws, number} sampel baru tidak dapat disimulasikan, dan dianggap melanggar semua kendala.",
  "robust.twoSided":
    'Tidak ditemukan rencana yang menjaga "{name}" di antara batas bawah dan batas atasnya pada {share, number, percent} sampel, meskipun rencana itu mungkin ada. Tulis kedua sisinya sebagai dua kendala, masing-masing dengan peluangnya sendiri.',

  "robust.offCentre": "Rencana disusun untuk sampel-sampel itu, tetapi hasilnya adalah hasil pada nilai tersebut.",

  "plan.tooManyLevels":
    "Masalahnya terlalu besar: {count, number} tingkat kendali harus dipilih bersama-sama, sedangkan dengan variabel keadaan sebanyak ini batasnya {limit, number}. Gunakan periode yang lebih panjang.",
  "plan.tooManyRows":
    'Kendala berlaku pada terlalu banyak waktu: {count, number} di antaranya mengaitkan beberapa anggota strata, sedangkan batasnya {limit, number}. Gunakan periode yang lebih panjang, lebih sedikit kendala per anggota, atau "value" sebagai ganti "always".',
  "plan.outOfReach":
    '{name} tidak dapat berubah cukup cepat untuk berada dalam batasnya pada t = {time, number, time}. Izinkan "rise" atau "fall" yang lebih cepat, atau perlebar batasnya.',
};
